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

/* The dots that the widgets judged so far have covered. */
struct mask {
	uint64_t rows[BITMAP_MAX_SIDE][ROW_WORDS];
	struct geometry geometry;
	struct frame frame; /* whose dots are `rows` */
	struct canvas canvas;
};

static int compare_depth(const struct item *a, const struct item *b)
{
	int a_prio = a->kind == ITEM_WIDGET ? a->widget.options.prio : 0;
	int b_prio = b->kind == ITEM_WIDGET ? b->widget.options.prio : 0;

	return a_prio != b_prio ? COMPARE(a_prio, b_prio) : COMPARE(a->serial, b->serial);
}

static int compare_owned(const void *a, const void *b)
{
	return compare_depth(((const struct owned *)a)->item, ((const struct owned *)b)->item);
}

static int compare_placement(const void *item, const void *placement)
{
	return compare_depth(item, ((const struct placement *)placement)->widget.item);
}

int layout_init(struct layout *layout, struct scene *scene, int64_t now_ms)
{
	size_t count = 0;

	*layout = (struct layout){ scene, now_ms,
				   .items = owners_list(scene->registry, scene, &count) };
	layout->placements = reallocarray(NULL, count + 1, sizeof(*layout->placements));
	if (!layout->items || !layout->placements) {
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
	free(layout->placements);
}

static void mask_init(struct mask *mask, int height)
{
	mask->geometry = (struct geometry){
		.dots = true, .width = BITMAP_MAX_SIDE, .height = height, .cell_width = 1
	};
	mask->frame = (struct frame){ .dots = { BITMAP_MAX_SIDE, height, (uint8_t *)mask->rows } };
	canvas_init(&mask->canvas, &mask->geometry, &mask->frame);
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

static bool is_mostly_open(int open, int area)
{
	return 2 * open > area;
}

/* Finds how much of a widget lies open, and then adds it to the mask. */
static void judge(struct layout *layout, struct placement *placement, struct mask *mask)
{
	/* One that has nothing to draw now, such as a bar at 0, is judged by where it starts. */
	const struct box start = { placement->clip.x, placement->clip.y, 1, 1 };
	struct ground ground;
	int area = 0;
	int open = 0;

	/* What is covered now may come out as it moves. */
	if (placement->until_ms < layout->next_ms && !layout->black &&
	    count_open(mask, placement->clip, true)) {
		layout->next_ms = placement->until_ms;
	}
	if (!count_open(mask, placement->cover.w ? placement->cover : start, true)) {
		placement->visibility = COVERED;
		return;
	}
	placement_ground(placement, layout->now_ms, &ground);
	for (int i = 0; i < ground.count; i++) {
		area += box_area(ground.boxes[i]);
		open += count_open(mask, ground.boxes[i], false);
	}
	if (open < area) {
		placement->visibility = open ? PARTLY_COVERED : COVERED;
	}
	placement->takes_keys = !area || is_mostly_open(open, area);
	if (placement->widget.item->widget.kind->focus) {
		struct box focus = placement_focus(placement, layout->now_ms);

		placement->takes_keys =
			is_mostly_open(count_open(mask, focus, false), box_area(focus));
	}
	if (placement->transparent) {
		placement_draw(placement, &mask->canvas, layout->now_ms);
	}
	for (int i = 0; i < ground.count && !placement->transparent; i++) {
		dots_change(&mask->frame.dots, ground.boxes[i], true, true);
	}
}

static void judge_all(struct layout *layout)
{
	const struct geometry *geometry = scene_geometry(layout->scene);
	const struct box cells = { 0, 0, geometry->cols * geometry->cell_width,
				   geometry->rows * PATTERN_HEIGHT };
	struct mask mask;

	mask_init(&mask, geometry->height);
	layout->hiding_prio = INT_MIN;
	layout->next_ms = NEVER;
	for (size_t i = layout->count; i-- > 0;) {
		struct placement *placement = &layout->placements[i];
		int prio = placement_options(placement)->prio;

		if (placement_shows(placement)) {
			judge(layout, placement, &mask);
		}
		if (prio > MAX(layout->hiding_prio, 0) && placement_shows(placement) &&
		    !count_open(&mask, cells, true)) {
			layout->hiding_prio = prio;
		}
	}
}

int layout_page(struct layout *layout)
{
	struct scene *scene = layout->scene;
	const struct turn *turn = &scene->pages.turn;

	layout->count = 0;
	for (const struct owned *each = layout->items; each < layout->items + layout->item_count;
	     each++) {
		if (each->item->kind == ITEM_WIDGET && pages_show(&scene->pages, each)) {
			placement_init(&layout->placements[layout->count++], *each,
				       *each->item->widget.options.page ? turn->in_view_ms : 0,
				       layout->now_ms);
		}
	}
	neighbours_limit(layout->placements, layout->count, false, layout->now_ms);
	if (rows_arrange(&scene->rows, layout->placements, layout->count, turn->after_row,
			 layout->now_ms) < 0) {
		return -ENOMEM;
	}
	neighbours_limit(layout->placements, layout->count, true, layout->now_ms);
	judge_all(layout);
	return 0;
}

struct placement layout_describe(const struct layout *layout, struct owned widget)
{
	const struct placement *found = bsearch(widget.item, layout->placements, layout->count,
						sizeof(*found), compare_placement);
	struct placement placement;

	if (found) {
		placement = *found;
		placement.visibility =
			layout->black && placement_shows(found) ? DARK : found->visibility;
	} else {
		const struct row *row =
			rows_find(&layout->scene->rows, widget.item->widget.options.row);

		placement_init(&placement, widget, 0, layout->now_ms);
		if (row && row->state == ROW_SHOWN) {
			placement.box.y += row->y;
			placement_measure(&placement, layout->now_ms);
		}
		if (widget_expiry_ms(widget.item) <= layout->now_ms) {
			placement.visibility = EXPIRED;
		} else if (placement_shows(&placement)) {
			placement.visibility = OTHER_PAGE;
		}
	}
	return placement;
}
