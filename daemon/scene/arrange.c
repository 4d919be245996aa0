/* SPDX-License-Identifier: MIT */
#include "scene/arrange.h"

#include <limits.h>
#include <string.h>

/* Each step goes through all items, so a flood of keys on a full scene takes several frames. */
#define MAX_ITEM_STEPS 4096
#define MAX_WAITING_STEPS 4096

static int step(struct layout *layout, int direction)
{
	struct pages *pages = &layout->scene->pages;
	const struct rows *rows = &layout->scene->rows;

	if (direction > 0 ? !*rows->next : rows->is_first) {
		pages_step(pages, direction);
		int result = layout_page(layout);

		/* Going back, a page starts with its last screenful. */
		if (result < 0 || direction > 0 || !rows->overflow) {
			return result;
		}
	}
	pages_show_screenful(pages, direction > 0 ? rows->next : rows->previous);
	return layout_page(layout);
}

/* Whether an alert, say, hides the whole glass from every page and row. */
static bool hides_turns(const struct layout *layout)
{
	int taking_turns = INT_MIN;

	for (size_t i = 0; i < layout->item_count; i++) {
		const struct item *item = layout->items[i].item;
		const struct widget_options *options = &item->widget.options;

		if (item->kind == ITEM_WIDGET && (*options->page || *options->row)) {
			taking_turns = MAX(taking_turns, options->prio);
		}
	}
	return layout->hiding_prio > taking_turns && taking_turns > INT_MIN;
}

/* A page that pushes in has something to say, which must not wait behind the rows of all pages. */
static int open_on_own_row(struct layout *layout)
{
	const struct rows *rows = &layout->scene->rows;
	const struct row *first = NULL;

	for (size_t i = 0; i < layout->count && rows->is_first; i++) {
		const struct widget_options *options = layout->views[i].options;
		const struct row *row = *options->page ? rows_find(rows, options->row) : NULL;

		first = row && (!first || row < first) ? row : first;
	}
	if (!first || first->visibility != WAITING) {
		return 0;
	}
	pages_show_screenful(&layout->scene->pages, first[-1].name);
	return layout_page(layout);
}

int scene_arrange(struct scene *scene, int64_t now_ms, struct layout *layout)
{
	struct pages *pages = &scene->pages;
	int64_t turn_end_ms = NEVER;

	if (layout_init(layout, scene, now_ms) < 0 ||
	    pages_collect(pages, layout->items, layout->item_count,
			  scene->registry->config->page_time_ms) < 0) {
		return -ENOMEM;
	}
	bool pushed_in = pages_settle(pages, now_ms);
	int result = layout_page(layout);

	if (pages->show_serial > scene->steps_serial) {
		scene->steps = 0;
	}
	if (result == 0 && pushed_in) {
		result = open_on_own_row(layout);
	}
	for (size_t done = 0; result == 0 && scene->steps && done < MAX_ITEM_STEPS;
	     done += layout->item_count + 1) {
		int direction = COMPARE(scene->steps, 0);

		scene->steps -= direction;
		result = step(layout, direction);
	}
	while (result == 0 && (turn_end_ms = pages_turn_end(pages, hides_turns(layout),
							    scene->rows.overflow)) <= now_ms) {
		if (*scene->rows.next) {
			pages_show_screenful(pages, scene->rows.next);
		} else {
			pages_rotate(pages);
		}
		result = layout_page(layout);
	}
	layout->next_ms = MIN(layout->next_ms, scene->steps ? now_ms + 1 : turn_end_ms);
	return result;
}

void scene_step_page(struct scene *scene, int direction)
{
	scene->steps = CLAMP(scene->steps + direction, -MAX_WAITING_STEPS, MAX_WAITING_STEPS);
	scene->steps_serial = scene->registry->serial;
	registry_touch(scene->registry, scene->bit, false);
}

static bool lists(const char *names, const char *name)
{
	for (size_t length; names && *names; names += length + (names[length] != '\0')) {
		length = strcspn(names, " ");
		if (strncmp(names, name, length) == 0 && !name[length]) {
			return true;
		}
	}
	return false;
}

/* Arranged anew, since a key may follow its widget's request before any frame does. */
struct owned scene_key_taker(struct scene *scene, const char *key, int64_t now_ms)
{
	struct layout layout;
	struct owned taker = { 0 };
	bool seen = scene_arrange(scene, now_ms, &layout) == 0 && !layout.black;

	for (size_t i = 0; seen && i < layout.count; i++) {
		const struct view *view = &layout.views[i];
		const struct widget *widget = &view->owned.item->widget;

		if (view->takes_keys &&
		    (lists(widget->kind->keys, key) || lists(widget->options.keys, key))) {
			taker = view->owned;
		}
	}
	layout_finish(&layout);
	return taker;
}
