/* SPDX-License-Identifier: MIT */
#include "place.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/length.h"

static struct length read_length(const char *const *options, const char *key)
{
	struct length length;

	return length_parse(words_find(options, key, "0"), &length) == 0 ? length
									 : (struct length){ 0 };
}

struct place place_read(const struct display *display, const char *const *options)
{
	int cell_width = display->cell_width;
	bool gaps = cell_width == GLYPH_WIDTH;
	struct length x = read_length(options, "x");
	struct length y = read_length(options, "y");
	struct length w = read_length(options, "w");
	struct length h = read_length(options, "h");

	length_resolve((struct axis){ display_picture_width(display), cell_width, gaps }, &x, &w);
	length_resolve((struct axis){ display->height, CELL_HEIGHT, gaps }, &y, &h);
	return (struct place){ length_dots(x, cell_width), length_dots(y, CELL_HEIGHT),
			       length_dots(w, cell_width), length_dots(h, CELL_HEIGHT) };
}

static void append_position(char *name, int dots, int cell_size)
{
	size_t used = strlen(name);
	bool whole = dots % cell_size == 0;

	snprintf(name + used, NAME_SIZE - used, "-%d%s", whole ? dots / cell_size : dots,
		 whole ? "" : "px");
}

/* FNV-1a. */
static uint64_t hash(const char *text)
{
	uint64_t value = 0xcbf29ce484222325;

	for (; *text; text++) {
		value = (value ^ (unsigned char)*text) * 0x100000001b3;
	}
	return value;
}

void place_name(char name[NAME_SIZE], const char *kind, const struct display *display,
		const char *const *options)
{
	struct place place = place_read(display, options);
	const char *page = words_find(options, "page", "");
	const char *row = words_find(options, "row", "");

	/* The daemon clips in silence, which puzzles whoever counts from 1. */
	if (place.x >= display->width || place.y >= display->height) {
		tool_fail(EXIT_DONE, "that place is outside %s, whose last cell is x=%d y=%d",
			  display->name, display->cols - 1, display->rows - 1);
	}
	snprintf(name, NAME_SIZE, "%s", kind);
	append_position(name, place.x, display->cell_width);
	append_position(name, place.y, CELL_HEIGHT);
	size_t used = strlen(name);
	char *rest = tool_format("%s%s%s%s", *row ? ":" : "", row, *page ? "@" : "", page);

	if (used + strlen(rest) < NAME_SIZE) {
		snprintf(name + used, NAME_SIZE - used, "%s", rest);
	} else {
		snprintf(name + used, NAME_SIZE - used, "#%" PRIx64, hash(*row ? rest : page));
	}
	free(rest);
}

struct cover place_cover(const struct display *display)
{
	const char *unit = display->dots ? "px" : "";
	struct cover cover;

	snprintf(cover.w, sizeof(cover.w), "w=%d%s", display->dots ? display->width : display->cols,
		 unit);
	snprintf(cover.h, sizeof(cover.h), "h=%d%s",
		 display->dots ? display->height : display->rows, unit);
	return cover;
}
