/* SPDX-License-Identifier: MIT */
#include "scene/arrange.h"

#include <limits.h>

/* Each step goes through all items, so a flood of keys on a full scene takes several frames. */
#define MAX_ITEM_STEPS 4096
#define MAX_WAITING_STEPS 4096

struct arrangement {
	struct scene *scene;
	struct owned *items;
	size_t count;
	size_t on_page;
	int64_t now_ms;
	int result;
};

static void arrange_page(struct arrangement *arrangement)
{
	struct scene *scene = arrangement->scene;
	struct owned *items = arrangement->items;

	arrangement->on_page = 0;
	for (size_t i = 0; i < arrangement->count; i++) {
		struct owned item = items[i];

		if (item.item->kind == ITEM_WIDGET && pages_show(&scene->pages, &item)) {
			items[i] = items[arrangement->on_page];
			items[arrangement->on_page++] = item;
		}
	}
	arrangement->result =
		rows_arrange(&scene->rows, items, arrangement->on_page,
			     scene->pages.showing.history.after_row, arrangement->now_ms);
}

static void step(struct arrangement *arrangement, int direction)
{
	struct pages *pages = &arrangement->scene->pages;
	const struct rows *rows = &arrangement->scene->rows;

	if (direction > 0 ? !*rows->next : rows->is_first) {
		pages_step(pages, direction, arrangement->now_ms);
		arrange_page(arrangement);
		/* Going back, a page starts with its last screenful. */
		if (direction > 0 || !rows->overflow) {
			return;
		}
	}
	pages_show_screenful(pages, direction > 0 ? rows->next : rows->previous,
			     arrangement->now_ms);
	arrange_page(arrangement);
}

/* Whether an alert, say, hides the whole glass from every page and row. */
static bool is_all_covered(const struct arrangement *arrangement)
{
	const struct geometry *geometry = scene_geometry(arrangement->scene);
	int taking_turns = INT_MIN;
	int cover = INT_MIN;

	for (size_t i = 0; i < arrangement->count; i++) {
		const struct item *item = arrangement->items[i].item;
		const struct widget_options *options = &item->widget.options;

		if (item->kind != ITEM_WIDGET) {
			continue;
		}
		if (*options->page || *options->row) {
			taking_turns = MAX(taking_turns, options->prio);
		} else if (options->prio > MAX(cover, 0)) {
			struct box box = draw_measure(arrangement->items[i],
						      (struct placement){ 0 }, arrangement->now_ms);

			if (box.w >= geometry->cols * geometry->cell_width &&
			    box.h >= geometry->rows * PATTERN_HEIGHT) {
				cover = options->prio;
			}
		}
	}
	return cover > taking_turns && taking_turns > INT_MIN;
}

/* A page that pushes in has something to say, which must not wait behind the rows of all pages. */
static void open_on_own_row(struct arrangement *arrangement)
{
	const struct rows *rows = &arrangement->scene->rows;
	const struct row *first = NULL;

	for (size_t i = 0; i < arrangement->on_page && rows->is_first; i++) {
		const struct widget_options *options = &arrangement->items[i].item->widget.options;
		const struct row *row = *options->page ? rows_find(rows, options->row) : NULL;

		first = row && (!first || row < first) ? row : first;
	}
	if (first && first->state == ROW_WAITING) {
		pages_show_screenful(&arrangement->scene->pages, first[-1].name,
				     arrangement->now_ms);
		arrange_page(arrangement);
	}
}

int scene_arrange(struct scene *scene, struct owned *items, size_t *count, int64_t now_ms,
		  int64_t *next_ms)
{
	struct arrangement arrangement = { scene, items, *count, .now_ms = now_ms };
	struct pages *pages = &scene->pages;

	if (pages_collect(pages, items, *count, scene->registry->config->page_time_ms) < 0) {
		return -ENOMEM;
	}
	bool pushed_in = pages_settle(pages, is_all_covered(&arrangement), now_ms);

	if (pages->show_serial > scene->steps_serial) {
		scene->steps = 0;
	}
	arrange_page(&arrangement);
	if (pushed_in) {
		open_on_own_row(&arrangement);
	}
	for (size_t done = 0; scene->steps && done < MAX_ITEM_STEPS && arrangement.result == 0;
	     done += *count + 1) {
		int direction = COMPARE(scene->steps, 0);

		scene->steps -= direction;
		step(&arrangement, direction);
	}
	while (arrangement.result == 0 &&
	       (*next_ms = pages_turn_end(pages, scene->rows.overflow, now_ms)) <= now_ms) {
		if (*scene->rows.next) {
			pages_show_screenful(pages, scene->rows.next, now_ms);
		} else {
			pages_rotate(pages, now_ms);
		}
		arrange_page(&arrangement);
	}
	if (scene->steps) {
		*next_ms = now_ms + 1;
	}
	*count = arrangement.on_page;
	return arrangement.result;
}

bool scene_place(const struct scene *scene, const struct item *widget, struct placement *placement)
{
	const struct widget_options *options = &widget->widget.options;
	const struct row *row = *options->row ? rows_find(&scene->rows, options->row) : NULL;

	*placement = (struct placement){ .since_ms = *options->page ? scene->pages.in_view_ms : 0 };
	if (row_in_place(row)) {
		placement->top = row->y;
		placement->room = row->height;
		placement->since_ms = MAX(placement->since_ms, row->in_view_ms);
	}
	return !*options->row || row_in_place(row);
}

void scene_step_page(struct scene *scene, int direction)
{
	scene->steps = CLAMP(scene->steps + direction, -MAX_WAITING_STEPS, MAX_WAITING_STEPS);
	scene->steps_serial = scene->registry->serial;
	registry_touch(scene->registry, scene->bit, false);
}
