/* SPDX-License-Identifier: MIT */
#include "scene/widget.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "scene/pen.h"
#include "scene/scene.h"
#include "text/shape.h"

const char *const widget_type_names[] = { "text", "bar", "graph", "big", "log", "bitmap", NULL };

const struct widget_options widget_defaults = {
	.w = { .value = UNSET },
	.h = { .value = UNSET },
	.step_ms = 300,
	.scale = { 1, 1 },
	.min = NAN,
	.max = NAN,
};

struct content {
	void *bytes;
	size_t size;
};

static int check_module(const struct scene *scene, const struct widget_options *options,
			struct error *error)
{
	const char *display = scene->config->name;
	struct face *face;

	if (scene_geometry(scene)->dots) {
		if (pen_find_face(scene, options->font, &face) < 0) {
			return error_set(error, -ENOENT, "the configuration has no [font %s]",
					 options->font);
		}
		return 0;
	}
	if (options->x.in_dots || options->y.in_dots || options->w.in_dots || options->h.in_dots) {
		return error_set(error, -ENOTSUP, "%s shows cells; give places without px",
				 display);
	}
	if ((options->font[0] && strcmp(options->font, FONT_BUILTIN) != 0) || options->invert ||
	    options->scale.across != 1 || options->scale.down != 1) {
		return error_set(error, -ENOTSUP,
				 "%s shows cells; font, scale and invert need dots", display);
	}
	return 0;
}

static int check_value(enum widget_type type, const struct widget_options *options,
		       const struct widget_value *value, struct error *error)
{
	double min = type == WIDGET_BAR && isnan(options->min) ? BAR_DEFAULT_MIN : options->min;
	double max = type == WIDGET_BAR && isnan(options->max) ? BAR_DEFAULT_MAX : options->max;

	if (min >= max) {
		return error_set(error, -ERANGE, "min (%g) must be below max (%g)", min, max);
	}
	if (type == WIDGET_BIG && value->text[strspn(value->text, "0123456789:.- ")]) {
		return error_set(error, -ERANGE, "big shows only digits, blanks and :.-");
	}
	if (type == WIDGET_BIG && strlen(value->text) > BIG_MAX_CHARS) {
		return error_set(error, -ENOSPC, "big takes at most %d characters", BIG_MAX_CHARS);
	}
	return 0;
}

/* The end of `old`, if there is one, followed by `added`: at most `most` bytes in all. */
static struct content append(const struct item *old, const void *added, size_t size, size_t most)
{
	size_t kept = old ? MIN(old->content_size, most - size) : 0;
	unsigned char *bytes = malloc(kept + size + 1);

	if (bytes) {
		if (old) {
			memcpy(bytes, old->content + old->content_size - kept, kept);
		}
		memcpy(bytes + kept, added, size);
	}
	return (struct content){ bytes, kept + size };
}

/* Cuts long lines short, drops the oldest, and returns the new count. */
static size_t trim_log(uint32_t *chars, size_t count)
{
	size_t length = 0;
	size_t start;

	for (size_t i = 0, column = 0; i < count; i++) {
		column = chars[i] == '\n' ? 0 : column + 1;
		if (column <= LOG_MAX_LINE_CHARS) {
			chars[length++] = chars[i];
		}
	}
	start = length;
	for (size_t i = length, lines = 0; length - i <= LOG_MAX_CHARS && lines < LOG_MAX_LINES;
	     i--) {
		if (i == 0 || chars[i - 1] == '\n') {
			start = i;
			lines++;
		}
		if (i == 0) {
			break;
		}
	}
	memmove(chars, chars + start, (length - start) * sizeof(*chars));
	return length - start;
}

static struct content make_log(const struct item *old, const uint32_t *line, size_t count)
{
	size_t before = old ? old->content_size / sizeof(*line) + 1 : 0;
	uint32_t *chars = calloc(before + count + 1, sizeof(*chars));

	if (!chars) {
		return (struct content){ 0 };
	}
	if (old) {
		memcpy(chars, old->content, old->content_size);
		chars[before - 1] = '\n';
	}
	if (count) {
		memcpy(chars + before, line, count * sizeof(*line));
	}
	return (struct content){ chars, trim_log(chars, before + count) * sizeof(*chars) };
}

/* The caller frees the bytes, which are NULL without memory. */
static struct content make_content(enum widget_type type, const struct item *old,
				   const struct widget_value *value)
{
	uint32_t *chars;
	size_t count;

	if (type == WIDGET_BAR || type == WIDGET_GRAPH) {
		return append(old, &value->number, sizeof(double),
			      (type == WIDGET_BAR ? 1 : GRAPH_MAX_SAMPLES) * sizeof(double));
	}
	if (type == WIDGET_BITMAP) {
		size_t size = (size_t)DIV_ROUND_UP(value->width, 8) * value->height;

		return append(NULL, value->bits, size, size);
	}
	if (text_shape(value->text, &chars, &count) < 0) {
		return (struct content){ 0 };
	}
	if (type != WIDGET_LOG) {
		return (struct content){ chars, count * sizeof(*chars) };
	}
	struct content log = make_log(old, chars, count);

	free(chars);
	return log;
}

/* Motion goes on through an update that gives it no reason to start again. */
static void carry_motion(struct item *item, const struct item *old)
{
	struct widget *widget = &item->widget;
	bool same = old && old->widget.options.scroll == widget->options.scroll &&
		    old->content_size == item->content_size &&
		    memcmp(old->content, item->content, item->content_size) == 0;

	widget->scrolling_since_ms = same ? old->widget.scrolling_since_ms : item->updated_ms;
	widget->blinking_since_ms =
		old && old->widget.options.blink ? old->widget.blinking_since_ms : item->updated_ms;
}

const struct item *widget_find(const struct edit *edit, const char *id, enum widget_type type)
{
	const struct item *item = owner_find(edit->owner, ITEM_WIDGET, edit->scene, id);

	return item && item->widget.type == type ? item : NULL;
}

int widget_put(const struct edit *edit, const char *id, enum widget_type type,
	       const struct widget_options *options, const struct widget_value *value,
	       struct error *error)
{
	int result = check_module(edit->scene, options, error);

	if (result == 0) {
		result = check_value(type, options, value, error);
	}
	if (result < 0) {
		return result;
	}
	const struct item *old = widget_find(edit, id, type);
	struct content content = make_content(type, old, value);
	struct item *item =
		content.bytes ? owner_new_item(edit, ITEM_WIDGET, id, old, content.size) : NULL;

	if (item) {
		item->widget = (struct widget){
			.type = type,
			.options = *options,
			.width = value->width,
			.height = value->height,
		};
		item->wake_ms = options->wake ? edit->now_ms : 0;
		memcpy(item->content, content.bytes, content.size);
		carry_motion(item, old);
	}
	free(content.bytes);
	return owner_put(edit->owner, item, error);
}

static void round_to_cells(struct length *length, int cell, int least)
{
	if (length->in_dots) {
		*length = (struct length){ .value = MAX(length->value / cell, least) };
	}
}

void widget_adapt(struct item *item)
{
	struct widget_options *options = &item->widget.options;
	bool dots = scene_geometry(item->scene)->dots;
	struct face *face;

	if (!dots || pen_find_face(item->scene, options->font, &face) < 0) {
		memset(options->font, 0, sizeof(options->font));
	}
	if (!dots) {
		round_to_cells(&options->x, PATTERN_WIDTH, 0);
		round_to_cells(&options->y, PATTERN_HEIGHT, 0);
		round_to_cells(&options->w, PATTERN_WIDTH, 1);
		round_to_cells(&options->h, PATTERN_HEIGHT, 1);
		options->scale = widget_defaults.scale;
		options->invert = false;
	}
}

int64_t widget_expiry_ms(const struct item *item)
{
	int ttl_ms = item->widget.options.ttl_ms;

	return ttl_ms ? item->updated_ms + ttl_ms : NEVER;
}
