/* SPDX-License-Identifier: MIT */
#include "scene/widget.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const struct widget_options widget_defaults = {
	.w = { .value = UNSET },
	.h = { .value = UNSET },
	.step_ms = 300,
	.scale = { 1, 1 },
	.min = NAN,
	.max = NAN,
	.warn = NAN,
	.alarm = NAN,
	.colors = { COLOR_DEFAULT, COLOR_DEFAULT },
	.overlap = true,
	.strings = { "", "", "", "", "", "", "", "" },
};

static int check_module(const struct scene *scene, const struct widget_options *options,
			struct error *error)
{
	const char *display = scene->config->name;
	struct font font;

	if (*options->row && options->y.value < 0) {
		return error_set(error, -ERANGE,
				 "in a row, y counts from the top; leave out the minus");
	}
	if (scene->geometry.dots) {
		if (fonts_find(&scene->registry->fonts, scene->config, options->font, &font) < 0) {
			return error_set(error, -ENOENT, "the configuration has no [font %s]",
					 options->font);
		}
		return 0;
	}
	if (options->x.unit == UNIT_DOTS || options->y.unit == UNIT_DOTS ||
	    options->w.unit == UNIT_DOTS || options->h.unit == UNIT_DOTS) {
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

static size_t strings_size(const struct widget_options *options)
{
	size_t size = 0;

	for (int i = 0; i < WIDGET_STRING_COUNT; i++) {
		size += *options->strings[i] ? strlen(options->strings[i]) + 1 : 0;
	}
	return size;
}

static void fill(struct item *item, struct content content)
{
	struct widget_options *options = &item->widget.options;
	char *end = mempcpy(item->content, content.bytes, content.size);

	item->content_size = content.size;
	item->strings_size = strings_size(options);
	for (int i = 0; i < WIDGET_STRING_COUNT; i++) {
		const char *string = options->strings[i];

		options->strings[i] = *string ? end : widget_defaults.strings[i];
		end = *string ? stpcpy(end, string) + 1 : end;
	}
}

/* Motion goes on through an update that gives it no reason to start again. */
static void carry_motion(struct item *item, const struct item *old)
{
	struct widget *widget = &item->widget;
	bool same = old && widget_expiry_ms(old) > item->updated_ms &&
		    old->widget.options.scroll == widget->options.scroll &&
		    old->content_size == item->content_size &&
		    memcmp(old->content, item->content, item->content_size) == 0;

	widget->scrolling_since_ms = same ? old->widget.scrolling_since_ms : item->updated_ms;
	widget->blinking_since_ms =
		old && old->widget.options.blink ? old->widget.blinking_since_ms : item->updated_ms;
}

const struct item *widget_find(const struct edit *edit, const char *id,
			       const struct widget_kind *kind)
{
	const struct item *item = owner_find(edit->owner, ITEM_WIDGET, edit->scene, id);

	if (!item || (widget_is_gone(item, edit->now_ms) && !edit->owner->draft)) {
		return NULL;
	}
	return item->widget.kind == kind ? item : NULL;
}

int widget_put(const struct edit *edit, const char *id, const struct widget_kind *kind,
	       const struct widget_options *options, const struct widget_value *value,
	       struct error *error)
{
	int result = check_module(edit->scene, options, error);

	if (result == 0 && kind->check) {
		result = kind->check(value, options, error);
	}
	if (result < 0) {
		return result;
	}
	const struct item *old = widget_find(edit, id, kind);
	struct content content = kind->store(old, value, &edit->scene->geometry);
	size_t size = content.size + strings_size(options);
	struct item *item = content.bytes ? owner_new_item(edit, ITEM_WIDGET, id, old, size) : NULL;

	if (item) {
		item->widget = (struct widget){
			.kind = kind,
			.options = *options,
			.width = value->dots.width,
			.height = value->dots.height,
		};
		fill(item, content);
		carry_motion(item, old);
	}
	free(content.bytes);
	result = owner_put(edit->owner, item, error);
	if (result == 0) {
		owner_end_start_text(edit);
		if (options->wake) {
			owner_wake(edit);
		}
	}
	return result;
}

static void round_to_cells(struct length *length, int cell, bool is_size)
{
	if (length->unit == UNIT_DOTS) {
		int cells = length->value / cell;

		*length = (struct length){ .value = length->value < 0 ? MIN(cells, -1)
								      : MAX(cells, is_size) };
	}
}

void widget_note_key(struct owned widget, int64_t now_ms)
{
	/* In place, so that a key works even when there is no memory left. */
	struct item *item = (struct item *)widget.item;

	item->updated_ms = now_ms;
	if (*item->widget.options.page || *item->widget.options.row) {
		pages_restart_turn(&item->scene->pages);
	}
	registry_touch(item->scene->registry, item->scene->bit, widget.owner->kept_name[0]);
}

void widget_adapt(const struct scene *scene, struct widget_options *options)
{
	bool dots = scene->geometry.dots;
	struct font font;

	if (!dots || fonts_find(&scene->registry->fonts, scene->config, options->font, &font) < 0) {
		options->font = widget_defaults.font;
	}
	if (!dots) {
		round_to_cells(&options->x, PATTERN_WIDTH, false);
		round_to_cells(&options->y, PATTERN_HEIGHT, false);
		round_to_cells(&options->w, PATTERN_WIDTH, true);
		round_to_cells(&options->h, PATTERN_HEIGHT, true);
		options->scale = widget_defaults.scale;
		options->invert = false;
	}
}
