/* SPDX-License-Identifier: MIT */
#include "scene/neighbours.h"

#include <limits.h>
#include <string.h>

/* Each is compared with every widget in every frame, so there is a limit. */
#define MAX_NEIGHBOURS 256

struct neighbour {
	const struct view *view;
	struct box outline; /* what others keep off */
	struct box body;    /* that, without the blank margins of its font */
};

struct neighbours {
	struct neighbour list[MAX_NEIGHBOURS];
	size_t count;
	bool rows_placed;
};

/* The outline of a text goes from its `x` to its end. */
static struct neighbour describe(const struct view *view)
{
	const struct widget_kind *kind = view->widget->kind;
	const struct pen *pen = &view->pen;
	struct box box = kind->holds_place ? view->clip : view->cover;

	if (box.w && view->clip.x > 0) {
		box.w += box.x - view->clip.x;
		box.x = view->clip.x;
	}
	struct box body = box;

	if (kind->is_text && !view->options->invert) {
		body.y += pen->line.capitals;
		body.h = MAX(body.h - pen->line.capitals - (pen->line.height - pen->line.baseline),
			     1);
	}
	return (struct neighbour){ view, box, body };
}

static void find(struct neighbours *neighbours, const struct view *views, size_t count)
{
	neighbours->count = 0;
	for (size_t i = 0; i < count && neighbours->count < MAX_NEIGHBOURS; i++) {
		if (view_shows(&views[i])) {
			neighbours->list[neighbours->count++] = describe(&views[i]);
		}
	}
}

/* Other priorities are meant to cover. */
static bool concerns(const struct neighbours *neighbours, const struct neighbour *own,
		     const struct neighbour *other)
{
	const struct widget_options *a = own->view->options;
	const struct widget_options *b = other->view->options;

	return a->prio == b->prio && (neighbours->rows_placed || strcmp(a->row, b->row) == 0);
}

/* Less width would move what is aligned. */
static bool narrows(const struct view *view)
{
	const struct widget_options *options = view->options;

	return !options->overlap && options->w.value == UNSET && options->align == ALIGN_START;
}

static bool shortens(const struct view *view)
{
	return !view->options->overlap && view->options->h.value == UNSET;
}

/* The room up to the next on the right. Until `heights_final`, one from above may yet make way. */
static int room_beside(const struct neighbours *neighbours, struct neighbour own,
		       bool heights_final)
{
	const struct box strip = { own.body.x, own.body.y, BITMAP_MAX_SIDE, own.body.h };
	int room = INT_MAX;

	for (size_t i = 0; i < neighbours->count; i++) {
		const struct neighbour *other = &neighbours->list[i];
		bool makes_way =
			!heights_final && shortens(other->view) && other->outline.y < own.outline.y;

		if (other->body.x > strip.x && box_intersect(other->body, strip).w && !makes_way &&
		    concerns(neighbours, &own, other)) {
			room = MIN(room, other->body.x - own.view->box.x);
		}
	}
	return room;
}

/* The room down to the next below its left edge. A first line may use that one's blank margin. */
static int room_below(const struct neighbours *neighbours, struct neighbour own)
{
	const struct box strip = { own.outline.x, own.outline.y, 1, BITMAP_MAX_SIDE };
	const struct view *view = own.view;
	int line_end = view->box.y + view->pen.line.height;
	int room = INT_MAX;

	for (size_t i = 0; i < neighbours->count && own.outline.w; i++) {
		const struct neighbour *other = &neighbours->list[i];

		if (other->outline.y > strip.y && box_intersect(other->outline, strip).w &&
		    concerns(neighbours, &own, other)) {
			room = MIN(room,
				   CLAMP(line_end, other->outline.y, other->body.y) - view->box.y);
		}
	}
	return room;
}

/* Whether only a blank margin makes it lie over a neighbour. */
static bool touches_by_margin(const struct neighbours *neighbours, struct neighbour own)
{
	for (size_t i = 0; i < neighbours->count; i++) {
		const struct neighbour *other = &neighbours->list[i];

		if (other->view < own.view && box_intersect(other->outline, own.outline).w &&
		    !box_intersect(other->body, own.body).w && concerns(neighbours, &own, other)) {
			return true;
		}
	}
	return false;
}

static void shrink(struct view *view, int *size, int room)
{
	if (room < *size) {
		*size = room;
		view_measure(view);
	}
}

/* Heights go first, judged by how far the first line of each neighbour will reach. */
static void limit_heights(struct neighbours *neighbours, struct view *views, size_t count)
{
	find(neighbours, views, count);
	for (size_t i = 0; i < neighbours->count; i++) {
		struct neighbour *neighbour = &neighbours->list[i];
		const struct view *view = neighbour->view;
		struct neighbour first_line = *neighbour;

		first_line.body.h =
			MIN(first_line.body.h, view->pen.line.baseline - view->pen.line.capitals);
		if (narrows(view)) {
			neighbour->outline.w = MIN(neighbour->outline.w,
						   room_beside(neighbours, first_line, false));
		}
	}
	for (struct view *each = views; each < views + count; each++) {
		if (view_shows(each) && shortens(each)) {
			shrink(each, &each->box.h, room_below(neighbours, describe(each)));
		}
	}
}

void neighbours_limit(struct view *views, size_t count, bool rows_placed)
{
	struct neighbours neighbours;
	bool needed = false;

	/* Rows keep off the lines of all up to priority 0, so only higher ones can meet anew. */
	for (size_t i = 0; i < count; i++) {
		const struct widget_options *options = views[i].options;

		needed |= !options->overlap && (!rows_placed || options->prio > 0);
	}
	if (!needed) {
		return;
	}
	neighbours.rows_placed = rows_placed;
	limit_heights(&neighbours, views, count);
	find(&neighbours, views, count);
	for (struct view *each = views; each < views + count; each++) {
		const struct widget_options *options = each->options;

		if (view_shows(each) && narrows(each)) {
			shrink(each, &each->box.w, room_beside(&neighbours, describe(each), true));
		}
		if (view_shows(each) && !options->overlap && !options->invert) {
			each->transparent |= touches_by_margin(&neighbours, describe(each));
		}
	}
}
