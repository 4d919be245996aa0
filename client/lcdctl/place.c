/* SPDX-License-Identifier: MIT */
#include "place.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
	const char *y = words_find(options, "y", "");

	snprintf(name, NAME_SIZE, "%s", kind);
	append_position(name, place.x, display->cell_width);
	/* Only the daemon knows how high a line of another font is. */
	if (strstr(y, "ln") &&
	    (words_find(options, "font", NULL) || words_find(options, "scale", NULL))) {
		snprintf(name + strlen(name), NAME_SIZE - strlen(name), "-%.8s", y);
	} else {
		append_position(name, place.y, CELL_HEIGHT);
	}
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
