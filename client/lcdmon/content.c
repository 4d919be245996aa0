/* SPDX-License-Identifier: MIT */
#include "content.h"

#include <limits.h>
#include <string.h>

#include "common/word.h"
#include "encoding.h"
#include "number.h"

#define CONTENT_SIZE 2048
#define HALF_ADDRESS_COLS 8 /* "192.168." */

/* What a source that has failed shows, in place of its last value. */
#define NO_VALUE "--"

/* So that a bar keeps its length from "9%" to "100%". */
#define VALUE_WIDTH 4

#define append(text, more, length) text_append(text, CONTENT_SIZE, more, length)

/* Counts the cells of the first line, as far as `most`, and sets how many bytes those take. */
static int count_cells(const char *text, int most, size_t *length)
{
	const char *end = text;
	int cells = 0;

	for (const char *next = text; *next && *next != '\n'; end = next) {
		int takes = character_width(utf8_next(&next)) > 0;

		if (cells + takes > most) {
			break;
		}
		cells += takes;
	}
	*length = end - text;
	return cells;
}

/* The first line of `value`, padded to `width` or cut with an ellipsis. */
static const char *make_field(const char *value, int width, enum align align, struct arena *arena)
{
	size_t length;
	int cells = count_cells(value, INT_MAX, &length);
	bool is_cut = width > 0 && cells > width;
	int spare = MAX(width - (is_cut ? 1 + count_cells(value, width - 1, &length) : cells), 0);
	int before = spare * (int)align / ALIGN_RIGHT;

	return arena_format(arena, "%*s%.*s%s%*s", before, "", (int)length, value,
			    is_cut ? "…" : "", spare - before, "");
}

/* Breaks an address that is too wide after its dots and colons, and other text at a blank. */
static void append_folded(char *text, const char *value, size_t cols)
{
	if (strlen(value) > cols) {
		cols = MIN(cols, HALF_ADDRESS_COLS);
	}
	for (size_t used = 0, length; *value; value += length, used += length) {
		length = strcspn(value, ".: ");
		length += value[length] != '\0';
		if (used > 0 && used + length > cols) {
			append(text, "\n", 1);
			used = 0;
		}
		append(text, value, length);
	}
}

/* `own` is one of the reading's shorter texts. */
static const char *shown(const struct reading *reading, const char *own)
{
	if (reading->failed) {
		return NO_VALUE;
	}
	return *own ? own : reading->text;
}

static const char *make_text(const struct widget *widget, struct arena *arena)
{
	bool is_big = widget->form == FORM_BIG;
	char text[CONTENT_SIZE] = "";

	if (*widget->label && !is_big) {
		append(text, widget->label, SIZE_MAX);
		append(text, " ", 1);
	}
	append(text, widget->opening ? widget->opening : "", SIZE_MAX);
	for (const struct part *part = widget->parts; part; part = part->next) {
		const struct reading *reading = &part->source->probe.reading;

		if (widget->opening) {
			append(text,
			       make_field(shown(reading, ""), part->width, part->align, arena),
			       SIZE_MAX);
			append(text, part->after, SIZE_MAX);
		} else if (widget->fold_cols) {
			append_folded(text, shown(reading, ""), widget->fold_cols);
		} else {
			append(text, shown(reading, is_big ? reading->digits : ""), SIZE_MAX);
		}
	}
	return arena_format(arena, "%s", text);
}

static const char *make_value(const struct widget *widget, struct arena *arena)
{
	const struct source *source = widget->parts->source;
	const struct reading *reading = &source->probe.reading;

	/* A gap, or a bar that is empty whatever its `min`. */
	if (reading->failed) {
		return widget->form == FORM_GRAPH ? "-" : "-1e30";
	}
	if (widget->form == FORM_BARS) {
		return reading->text;
	}
	if (source->metric->gives != GIVES_PERCENTAGE) {
		return arena_format(arena, "%.9g", reading->value);
	}
	char *value = arena_alloc(arena, BRIEF_SIZE);

	number_write(value, BRIEF_SIZE, reading->value, decimals_for(reading->value));
	return value;
}

/* Or NULL for a chart that has none. */
static const char *make_caption(const struct widget *widget, struct arena *arena)
{
	const struct probe *probe = &widget->parts->source->probe;
	const char *value = shown(&probe->reading, probe->reading.brief);
	bool is_labelled = widget->form != FORM_BAR && *widget->label;
	int decimals = widget->parts->source->metric->gives == GIVES_ANY_TEXT
			       ? 0
			       : probe->settings.decimals;
	int width = VALUE_WIDTH + (decimals > 0 ? decimals + 1 : 0);
	size_t length;

	if (widget->form != FORM_METER && !is_labelled && !probe->reading.failed) {
		return NULL;
	}
	int cells = count_cells(value, INT_MAX, &length);

	return arena_format(arena, "value=%*s%.*s", MAX(width - cells, 0), "", (int)length, value);
}

/* The picture is fitted when it is first needed. One that is missing is a blank dot. */
static const char **make_picture(const struct widget *widget, struct arena *arena)
{
	const struct picture *picture = &widget->parts->source->probe.picture;
	struct image *image = widget->image;

	if (!picture->pixels || !widget->traits) {
		return arena_join(arena, WORDS("1x1", "00"), NULL);
	}
	if (!image->bitmap.width) {
		image_fit(image, picture, widget->traits, widget->options);
		if (!image_draw(image, picture)) {
			tool_locate(widget->origin);
			image_warn_blank(image);
			tool_locate(NULL);
		}
	}
	size_t count = (size_t)bitmap_stride(&image->bitmap) * image->bitmap.height;
	char *hex = arena_alloc(arena, 2 * count + 1);
	const char *size = arena_format(arena, "%dx%d", image->bitmap.width, image->bitmap.height);

	hex_encode(hex, image->bitmap.bytes, count);
	return arena_join(arena, WORDS(size, hex), NULL);
}

const char **content_words(const struct widget *widget, struct arena *arena)
{
	if (widget->form == FORM_IMAGE) {
		return make_picture(widget, arena);
	}
	if (!widget_is_chart(widget)) {
		return arena_join(arena, WORDS(make_text(widget, arena)), NULL);
	}
	return arena_join(arena, WORDS(make_value(widget, arena), make_caption(widget, arena)),
			  NULL);
}
