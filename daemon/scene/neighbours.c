/* SPDX-License-Identifier: MIT */
#include "scene/neighbours.h"

#include <limits.h>
#include <string.h>

/* Each is compared with every widget in every frame, so there is a limit. */
#define MAX_NEIGHBOURS 256

struct neighbour {
	const struct placement *placement;
	struct box outline; /* what others keep off */
	struct box body;    /* that, without the blank margins of its font */
};

struct neighbours {
	struct neighbour list[MAX_NEIGHBOURS];
	size_t count;
	bool rows_placed;
};

/* The outline of a text goes from its `x` to its end. */
static struct neighbour describe(const struct placement *placement)
{
	const struct widget_kind *kind = placement->widget.item->widget.kind;
	const struct line_metrics *line = &placement->line;
	struct box box = kind->holds_place ? placement->clip : placement->cover;

	if (box.w && placement->clip.x > 0) {
		box.w += box.x - placement->clip.x;
		box.x = placement->clip.x;
	}
	struct box body = box;

	if (kind->is_text && !placement_options(placement)->invert) {
		body.y += line->capitals;
		body.h = MAX(body.h - line->capitals - (line->height - line->baseline), 1);
	}
	return (struct neighbour){ placement, box, body };
}

static void find(struct neighbours *neighbours, const struct placement *placements, size_t count)
{
	neighbours->count = 0;
	for (size_t i = 0; i < count && neighbours->count < MAX_NEIGHBOURS; i++) {
		if (placement_shows(&placements[i])) {
			neighbours->list[neighbours->count++] = describe(&placements[i]);
		}
	}
}

/* Other priorities are meant to cover. */
static bool concerns(const struct neighbours *neighbours, const struct neighbour *own,
		     const struct neighbour *other)
{
	const struct widget_options *a = placement_options(own->placement);
	const struct widget_options *b = placement_options(other->placement);

	return a->prio == b->prio && (neighbours->rows_placed || strcmp(a->row, b->row) == 0);
}

/* Less width would move what is aligned. */
static bool narrows(const struct placement *placement)
{
	const struct widget_options *options = placement_options(placement);

	return !options->overlap && options->w.value == UNSET && options->align == ALIGN_START;
}

static bool shortens(const struct placement *placement)
{
	return !placement_options(placement)->overlap &&
	       placement_options(placement)->h.value == UNSET;
}

/* The room up to the next on the right. Until `heights_final`, one from above may yet make way. */
static int room_beside(const struct neighbours *neighbours, struct neighbour own,
		       bool heights_final)
{
	const struct box strip = { own.body.x, own.body.y, BITMAP_MAX_SIDE, own.body.h };
	int room = INT_MAX;

	for (size_t i = 0; i < neighbours->count; i++) {
		const struct neighbour *other = &neighbours->list[i];
		bool makes_way = !heights_final && shortens(other->placement) &&
				 other->outline.y < own.outline.y;

		if (other->body.x > strip.x && box_intersect(other->body, strip).w && !makes_way &&
		    concerns(neighbours, &own, other)) {
			room = MIN(room, other->body.x - own.placement->box.x);
		}
	}
	return room;
}

/* The room down to the next below its left edge. A first line may use that one's blank margin. */
static int room_below(const struct neighbours *neighbours, struct neighbour own)
{
	const struct box strip = { own.outline.x, own.outline.y, 1, BITMAP_MAX_SIDE };
	const struct placement *placement = own.placement;
	int line_end = placement->box.y + placement->line.height;
	int room = INT_MAX;

	for (size_t i = 0; i < neighbours->count && own.outline.w; i++) {
		const struct neighbour *other = &neighbours->list[i];

		if (other->outline.y > strip.y && box_intersect(other->outline, strip).w &&
		    concerns(neighbours, &own, other)) {
			room = MIN(room, CLAMP(line_end, other->outline.y, other->body.y) -
						 placement->box.y);
		}
	}
	return room;
}

/* Whether only a blank margin makes it lie over a neighbour. */
static bool touches_by_margin(const struct neighbours *neighbours, struct neighbour own)
{
	for (size_t i = 0; i < neighbours->count; i++) {
		const struct neighbour *other = &neighbours->list[i];

		if (other->placement < own.placement &&
		    box_intersect(other->outline, own.outline).w &&
		    !box_intersect(other->body, own.body).w && concerns(neighbours, &own, other)) {
			return true;
		}
	}
	return false;
}

static void shrink(struct placement *placement, int *size, int room, int64_t now_ms)
{
	if (room < *size) {
		*size = room;
		placement_measure(placement, now_ms);
	}
}

/* Heights go first, judged by how far the first line of each neighbour will reach. */
static void limit_heights(struct neighbours *neighbours, struct placement *placements, size_t count,
			  int64_t now_ms)
{
	find(neighbours, placements, count);
	for (size_t i = 0; i < neighbours->count; i++) {
		struct neighbour *neighbour = &neighbours->list[i];
		const struct placement *placement = neighbour->placement;
		struct neighbour first_line = *neighbour;

		first_line.body.h =
			MIN(first_line.body.h, placement->line.baseline - placement->line.capitals);
		if (narrows(placement)) {
			neighbour->outline.w = MIN(neighbour->outline.w,
						   room_beside(neighbours, first_line, false));
		}
	}
	for (struct placement *each = placements; each < placements + count; each++) {
		if (placement_shows(each) && shortens(each)) {
			shrink(each, &each->box.h, room_below(neighbours, describe(each)), now_ms);
		}
	}
}

void neighbours_limit(struct placement *placements, size_t count, bool rows_placed, int64_t now_ms)
{
	struct neighbours neighbours;
	bool needed = false;

	/* Rows keep off the lines of all but those above priority 0, so only these can meet anew.
	 */
	for (size_t i = 0; i < count; i++) {
		const struct widget_options *options = placement_options(&placements[i]);

		needed |= !options->overlap && (!rows_placed || options->prio > 0);
	}
	if (!needed) {
		return;
	}
	neighbours.rows_placed = rows_placed;
	limit_heights(&neighbours, placements, count, now_ms);
	find(&neighbours, placements, count);
	for (struct placement *each = placements; each < placements + count; each++) {
		const struct widget_options *options = placement_options(each);

		if (placement_shows(each) && narrows(each)) {
			shrink(each, &each->box.w, room_beside(&neighbours, describe(each), true),
			       now_ms);
		}
		if (placement_shows(each) && !options->overlap && !options->invert) {
			each->transparent |= touches_by_margin(&neighbours, describe(each));
		}
	}
}
