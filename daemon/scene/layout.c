/* SPDX-License-Identifier: MIT */
#include "scene/layout.h"

#include <endian.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "scene/neighbours.h"
#include "scene/owners.h"
#include "scene/settings.h"

#define ROW_WORDS (BITMAP_MAX_SIDE / 64)

/* The ink of a transparent widget is found by drawing it, so only that of the topmost counts. */
#define MAX_TRANSPARENT 32

/* The dots that the widgets judged so far have covered. */
struct mask {
	uint64_t rows[BITMAP_MAX_SIDE][ROW_WORDS];
	int transparent_count;
};

static int prio_of(const struct item *item)
{
	return item->kind == ITEM_WIDGET ? item->widget.options.prio : 0;
}

/* Also for views, which begin with one. */
static int compare_owned(const void *a, const void *b)
{
	const struct item *first = ((const struct owned *)a)->item;
	const struct item *second = ((const struct owned *)b)->item;
	int order = COMPARE(prio_of(first), prio_of(second));

	return order ? order : COMPARE(first->serial, second->serial);
}

int layout_init(struct layout *layout, struct scene *scene, int64_t now_ms)
{
	size_t count = 0;

	*layout = (struct layout){ scene, now_ms,
				   .items = owners_list(scene->registry, scene, &count),
				   .turn = &scene->pages.turn, .rows = &scene->rows };
	layout->views = reallocarray(NULL, count + 1, sizeof(*layout->views));
	if (!layout->items || !layout->views) {
		return -ENOMEM;
	}
	for (size_t i = 0; i < count; i++) {
		const struct item *item = layout->items[i].item;

		if (item->kind != ITEM_WIDGET || widget_expiry_ms(item) > now_ms) {
			layout->items[layout->item_count++] = layout->items[i];
		}
	}
	qsort(layout->items, layout->item_count, sizeof(*layout->items), compare_owned);
	settings_resolve(scene, layout->items, layout->item_count, now_ms, &layout->settings);
	layout->black = !layout->settings.power ||
			(scene->config->module.capabilities.glows && !layout->settings.backlight);
	fonts_begin_frame(&scene->registry->fonts);
	return 0;
}

void layout_finish(struct layout *layout)
{
	free(layout->items);
	free(layout->views);
}

/* Adds the ground of a widget, or the ink of one that is transparent. */
static void cover(struct mask *mask, const struct view *view, const struct ground *ground)
{
	const struct bitmap dots = { BITMAP_MAX_SIDE, view->geometry->height,
				     (uint8_t *)mask->rows };

	if (view->transparent && mask->transparent_count++ < MAX_TRANSPARENT) {
		const struct geometry no_cells = { .dots = true, .cell_width = 1 };

		view_draw(*view, canvas_on(&no_cells, &(struct frame){ .dots = dots }));
	}
	for (int i = 0; i < ground->count && !view->transparent; i++) {
		dots_change(dots, ground->boxes[i], true, true);
	}
}

/* How many dots of `box` are not covered, or with `any` just whether there is one. */
static int count_open(const struct mask *mask, struct box box, bool any)
{
	int count = 0;

	for (int x = box.x, end; x < box.x + box.w; x = end) {
		end = MIN(x - x % 64 + 64, box.x + box.w);
		uint64_t columns = htobe64(UINT64_MAX >> (64 - (end - x)) << (-end & 63));

		for (int y = box.y; y < box.y + box.h; y++) {
			uint64_t open = columns & ~mask->rows[y][x / 64];

			if (open && any) {
				return 1;
			}
			count += any ? 0 : __builtin_popcountll(open);
		}
	}
	return count;
}

/* Finds how much of a widget lies open, and then adds it to the mask. */
static void judge(struct layout *layout, struct view *view, struct mask *mask)
{
	/* One that has nothing to draw now, such as a bar at 0, is judged by where it starts. */
	const struct box start = { view->clip.x, view->clip.y, 1, 1 };
	struct ground ground;
	int area = 0;
	int open = 0;

	/* What is covered now may come out as it moves. */
	if (view->next_ms < layout->next_ms && !layout->black &&
	    count_open(mask, view->clip, true)) {
		layout->next_ms = view->next_ms;
	}
	if (!count_open(mask, view->cover.w ? view->cover : start, true)) {
		view->visibility = COVERED;
		return;
	}
	view_ground(view, &ground);
	for (int i = 0; i < ground.count; i++) {
		area += ground.boxes[i].w * ground.boxes[i].h;
		open += count_open(mask, ground.boxes[i], false);
	}
	if (open < area) {
		view->visibility = open ? PARTLY_COVERED : COVERED;
	}
	if (view->widget->kind->focus) {
		struct box focus = view->widget->kind->focus(view);

		area = focus.w * focus.h;
		open = count_open(mask, focus, false);
	}
	view->takes_keys = !ground.count || open > area / 2;
	cover(mask, view, &ground);
}

static void judge_all(struct layout *layout)
{
	const struct geometry *geometry = &layout->scene->geometry;
	const struct box cells = { 0, 0, geometry->cols * geometry->cell_width,
				   geometry->rows * PATTERN_HEIGHT };
	struct mask mask = { 0 };

	layout->hiding_prio = INT_MIN;
	layout->next_ms = NEVER;
	for (size_t i = layout->count; i-- > 0;) {
		struct view *view = &layout->views[i];
		int prio = view->options->prio;

		if (view_shows(view)) {
			judge(layout, view, &mask);
		}
		if (prio > MAX(layout->hiding_prio, 0) && view_shows(view) &&
		    !count_open(&mask, cells, true)) {
			layout->hiding_prio = prio;
		}
	}
}

int layout_page(struct layout *layout)
{
	const struct turn *turn = layout->turn;

	layout->count = 0;
	for (const struct owned *each = layout->items; each < layout->items + layout->item_count;
	     each++) {
		if (each->item->kind == ITEM_WIDGET && turn_shows(turn, each)) {
			view_init(&layout->views[layout->count++], *each,
				  *each->item->widget.options.page ? turn->in_view_ms : 0,
				  layout->now_ms);
		}
	}
	neighbours_limit(layout->views, layout->count, false);
	if (rows_arrange(layout->rows, layout->views, layout->count, turn->after_row,
			 layout->now_ms) < 0) {
		return -ENOMEM;
	}
	neighbours_limit(layout->views, layout->count, true);
	judge_all(layout);
	return 0;
}

struct view layout_describe(const struct layout *layout, struct owned widget)
{
	const struct view *found =
		bsearch(&widget, layout->views, layout->count, sizeof(*found), compare_owned);
	struct view view;

	if (found) {
		view = *found;
		view.visibility = layout->black && view_shows(found) ? DARK : found->visibility;
	} else {
		const struct row *row = rows_find(layout->rows, widget.item->widget.options.row);

		view_init(&view, widget, 0, layout->now_ms);
		if (row && row->visibility == VISIBLE) {
			view.box.y += row->y;
			view_measure(&view);
		}
		if (widget_expiry_ms(widget.item) <= layout->now_ms) {
			view.visibility = EXPIRED;
		} else if (view_shows(&view)) {
			view.visibility = OTHER_PAGE;
		}
	}
	return view;
}
