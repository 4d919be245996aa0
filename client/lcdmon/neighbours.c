/* SPDX-License-Identifier: MIT */
#include "neighbours.h"

#include <string.h>

#include "common/length.h"

/* Across or down a display. */
struct direction {
	const char *start_key;
	const char *size_key;
	struct axis axis;
};

/* In dots. */
struct extent {
	int start;
	int end;
};

static const char *option(const struct widget *widget, const char *key)
{
	return words_find(widget->options, key, "");
}

/* What a widget may take when its options do not say. */
static int usual_size(const struct widget *widget, const struct direction *direction)
{
	if (*direction->size_key == 'w') {
		return direction->axis.dots;
	}
	return widget->form == FORM_BIG ? 2 * CELL_HEIGHT : CELL_HEIGHT;
}

static struct extent find_extent(const struct widget *widget, const struct direction *direction)
{
	struct length start;
	struct length size;
	int cell = direction->axis.cell;

	if (length_parse(option(widget, direction->start_key), &start) < 0) {
		start = (struct length){ 0 };
	}
	if (length_parse(option(widget, direction->size_key), &size) < 0) {
		size = (struct length){ usual_size(widget, direction), UNIT_DOTS };
	}
	length_resolve(direction->axis, &start, &size);
	int from = length_dots(start, cell);

	return (struct extent){ from, from + length_dots(size, cell) };
}

static bool agree(const struct widget *a, const struct widget *b, const char *key)
{
	return strcmp(option(a, key), option(b, key)) == 0;
}

/* One with another priority is meant to lie over or under. */
static bool share_a_surface(const struct widget *a, const struct widget *b)
{
	return b->display && strcmp(a->display, b->display) == 0 && agree(a, b, "row") &&
	       agree(a, b, "prio") &&
	       (agree(a, b, "page") || !*option(a, "page") || !*option(b, "page"));
}

static void limit(struct board *board, struct widget *widget, const struct direction *along,
		  const struct direction *across)
{
	int start = find_extent(widget, along).start;
	struct extent band = find_extent(widget, across);
	int end = along->axis.dots;

	for (const struct widget *other = board->widgets; other; other = other->next) {
		int its_start = find_extent(other, along).start;
		struct extent its_band = find_extent(other, across);

		if (share_a_surface(widget, other) && its_start > start &&
		    its_band.start < band.end && band.start < its_band.end) {
			end = MIN(end, its_start);
		}
	}
	if (end < along->axis.dots) {
		bool is_in_cells = (end - start) % along->axis.cell == 0;
		const char *size = pool_format(&board->pool, "%s=%d%s", along->size_key,
					       (end - start) / (is_in_cells ? along->axis.cell : 1),
					       is_in_cells ? "" : "px");

		widget->options = pool_join(&board->pool, widget->options, WORDS(size));
	}
}

void neighbours_keep_apart(struct board *board, const struct displays *displays)
{
	for (struct widget *widget = board->widgets; widget; widget = widget->next) {
		const struct display *display = displays_find(displays, widget->display);
		const struct source *source = widget->parts->source;
		const char *align = option(widget, "align");

		if (!display) {
			continue;
		}
		const struct direction across = {
			"x", "w", { display->width, display->cell_width, !display->is_dots }
		};
		const struct direction down = {
			"y", "h", { display->height, CELL_HEIGHT, !display->is_dots }
		};

		/* A width would move what is aligned, and fatten an upright bar. */
		if (!*option(widget, "w") && (!*align || strcmp(align, "left") == 0) &&
		    strcmp(option(widget, "dir"), "up") != 0) {
			limit(board, widget, &across, &down);
		}
		if (!*option(widget, "h") && widget->form == FORM_TEXT && !widget->is_template &&
		    source->metric->work) {
			limit(board, widget, &down, &across);
		}
	}
}
