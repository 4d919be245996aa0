/* SPDX-License-Identifier: MIT */
#include "scene/neighbours.h"

static bool gives_way(const struct widget_options *options)
{
	return !options->overlap && (options->w.value == UNSET || options->h.value == UNSET);
}

void neighbours_find(struct neighbours *neighbours, const struct scene *scene,
		     const struct owned *widgets, size_t count, int64_t now_ms)
{
	bool needed = false;

	for (size_t i = 0; i < count; i++) {
		needed |= gives_way(&widgets[i].item->widget.options);
	}
	neighbours->count = 0;
	for (size_t i = 0; needed && i < count && neighbours->count < MAX_NEIGHBOURS; i++) {
		struct placement placement;

		if (scene_place(scene, widgets[i].item, &placement)) {
			neighbours->list[neighbours->count++] = (struct neighbour){
				draw_outline(widgets[i], placement, now_ms),
				widgets[i].item->widget.options.prio,
			};
		}
	}
}

/* The nearest edge of a neighbour that lies in `strip`, or 0. Other priorities are meant to cover.
 */
static int find_edge(const struct neighbours *neighbours, int prio, struct box strip, bool is_top)
{
	int nearest = 0;

	for (size_t i = 0; i < neighbours->count; i++) {
		struct box box = neighbours->list[i].box;
		int edge = is_top ? box.y : box.x;

		if (neighbours->list[i].prio == prio && edge > (is_top ? strip.y : strip.x) &&
		    box_intersect(box, strip).w && (!nearest || edge < nearest)) {
			nearest = edge;
		}
	}
	return nearest;
}

void neighbours_limit(const struct neighbours *neighbours, struct owned widget,
		      struct placement *placement, int64_t now_ms)
{
	const struct widget_options *options = &widget.item->widget.options;

	if (!gives_way(options)) {
		return;
	}
	struct box own = draw_outline(widget, *placement, now_ms);

	if (options->h.value == UNSET) {
		struct box below = { own.x, own.y, 1, BITMAP_MAX_SIDE };

		placement->bottom = find_edge(neighbours, options->prio, below, true);
		own.h = placement->bottom ? MIN(own.h, placement->bottom - own.y) : own.h;
	}
	/* Less width would move what is aligned. */
	if (options->w.value == UNSET && options->align == ALIGN_START) {
		struct box beside = { own.x, own.y, BITMAP_MAX_SIDE, own.h };

		placement->right = find_edge(neighbours, options->prio, beside, false);
	}
}
