/* SPDX-License-Identifier: MIT */
#include "scene/compose.h"

#include <stdlib.h>
#include <string.h>

#include "scene/neighbours.h"
#include "scene/owners.h"
#include "scene/settings.h"
#include "scene/widget.h"

/* Draws a text of the configuration, which belongs to no owner. */
static void draw_notice(struct scene *scene, struct canvas *canvas, const char *text)
{
	struct content content =
		text_kind.store(NULL, &(struct widget_value){ .text = text }, canvas->geometry);
	struct item *item = content.bytes ? calloc(1, sizeof(*item) + content.size) : NULL;

	if (item) {
		item->scene = scene;
		item->widget = (struct widget){ .kind = &text_kind, .options = widget_defaults };
		item->widget.options.wrap = true;
		item->content_size = content.size;
		memcpy(item->content, content.bytes, content.size);
		draw_widget((struct owned){ .item = item }, (struct placement){ 0 }, canvas, 0);
	}
	free(item);
	free(content.bytes);
}

static int compare_depth(const void *a, const void *b)
{
	const struct item *first = ((const struct owned *)a)->item;
	const struct item *second = ((const struct owned *)b)->item;
	int order = COMPARE(first->widget.options.prio, second->widget.options.prio);

	return order ? order : COMPARE(first->serial, second->serial);
}

/* A widget whose time is up, and which is still there, hides. It keeps no page alive. */
static size_t drop_hidden(struct owned *items, size_t count, int64_t now_ms)
{
	size_t kept = 0;

	for (size_t i = 0; i < count; i++) {
		if (items[i].item->kind != ITEM_WIDGET ||
		    widget_expiry_ms(items[i].item) > now_ms) {
			items[kept++] = items[i];
		}
	}
	return kept;
}

static int64_t draw_widgets(struct scene *scene, struct canvas *canvas, struct owned *widgets,
			    size_t count, int64_t now_ms)
{
	struct neighbours neighbours;
	int64_t next_ms = NEVER;

	qsort(widgets, count, sizeof(*widgets), compare_depth);
	neighbours_find(&neighbours, scene, widgets, count, now_ms);
	for (size_t i = 0; i < count; i++) {
		struct placement placement;

		if (scene_place(scene, widgets[i].item, &placement)) {
			neighbours_limit(&neighbours, widgets[i], &placement, now_ms);
			int64_t moves_ms = draw_widget(widgets[i], placement, canvas, now_ms);

			next_ms = MIN(next_ms, moves_ms);
		}
	}
	if (!scene->drawn && scene->config->start_text) {
		draw_notice(scene, canvas, scene->config->start_text);
	}
	return next_ms;
}

/* Dot controllers have neither a cursor nor an inversion that can be relied on. */
static void finish_dots(struct canvas *canvas, int64_t now_ms, int64_t *next_ms)
{
	const struct frame *frame = canvas->frame;
	const struct box glass = { 0, 0, canvas->geometry->width, canvas->geometry->height };
	struct box cursor = {
		frame->cursor_x * canvas->geometry->cell_width,
		frame->cursor_y * PATTERN_HEIGHT,
		PATTERN_WIDTH,
		PATTERN_HEIGHT,
	};

	canvas_begin(canvas, glass, CELL_TEXT, false);
	if (frame->cursor != CURSOR_BLOCK) {
		cursor.y += PATTERN_HEIGHT - 1;
		cursor.h = 1;
	}
	if (frame->cursor == CURSOR_LINE ||
	    (frame->cursor != CURSOR_OFF && !draw_blink(0, now_ms, next_ms))) {
		canvas_fill(canvas, cursor);
	}
	if (frame->invert) {
		canvas_invert(canvas, glass);
	}
}

static int64_t dark_at_ms(const struct scene *scene)
{
	unsigned timeout_ms = scene->config->backlight_timeout_ms;

	return timeout_ms ? scene->woken_ms + timeout_ms : NEVER;
}

int scene_compose(struct scene *scene, int64_t now_ms, struct frame *frame, int64_t *next_ms)
{
	int64_t expiry_ms = owners_expire(scene->registry, scene, now_ms);
	size_t count;
	struct owned *items = owners_list(scene->registry, scene, &count);
	struct canvas canvas;
	int64_t turn_ms = NEVER;

	if (!items) {
		return -ENOMEM;
	}
	count = drop_hidden(items, count, now_ms);
	frame_clear(frame);
	settings_resolve(scene->config, items, count, frame);
	fonts_begin_frame(&scene->registry->fonts);
	if (scene_arrange(scene, items, &count, now_ms, &turn_ms) < 0) {
		free(items);
		return -ENOMEM;
	}
	canvas_init(&canvas, scene_geometry(scene), frame);
	int64_t moves_ms = draw_widgets(scene, &canvas, items, count, now_ms);

	free(items);
	if (canvas.geometry->dots) {
		finish_dots(&canvas, now_ms, &moves_ms);
	}
	*next_ms = MIN(MIN(expiry_ms, turn_ms), frame->power ? moves_ms : NEVER);
	if (now_ms >= dark_at_ms(scene)) {
		frame->backlight = BACKLIGHT_OFF;
	} else {
		*next_ms = MIN(*next_ms, dark_at_ms(scene));
	}
	return 0;
}

void scene_compose_exit(struct scene *scene, struct frame *frame)
{
	int backlight = scene->config->exit_backlight < 0 ? frame->backlight
							  : scene->config->exit_backlight;
	int contrast = frame->contrast;
	struct canvas canvas;

	frame_clear(frame);
	frame->backlight = backlight;
	frame->contrast = contrast;
	frame->power = true;
	canvas_init(&canvas, scene_geometry(scene), frame);
	if (scene->config->exit_text) {
		draw_notice(scene, &canvas, scene->config->exit_text);
	}
}

static struct box box_in_view(const struct scene *scene, struct owned widget, int64_t now_ms)
{
	struct placement placement;

	return scene_place(scene, widget.item, &placement) ? draw_measure(widget, placement, now_ms)
							   : (struct box){ 0 };
}

static struct owned find_top_menu(const struct scene *scene, struct owned *widgets, size_t count,
				  int64_t now_ms)
{
	struct box box = { 0 };
	size_t top = count;

	qsort(widgets, count, sizeof(*widgets), compare_depth);
	while (!box.w && top-- > 0) {
		if (widgets[top].item->widget.kind == &menu_kind) {
			box = box_in_view(scene, widgets[top], now_ms);
		}
	}
	for (size_t i = top + 1; box.w && i < count; i++) {
		struct box hidden = box_intersect(box, box_in_view(scene, widgets[i], now_ms));

		box.w = hidden.w == box.w && hidden.h == box.h ? 0 : box.w;
	}
	return box.w ? widgets[top] : (struct owned){ 0 };
}

static bool shows_anything(const struct scene *scene, const struct owned *items, size_t count)
{
	struct frame frame = { 0 };

	settings_resolve(scene->config, items, count, &frame);
	return scene->config->module.capabilities.glows ? frame.backlight : frame.power;
}

struct owned scene_top_menu(struct scene *scene, int64_t now_ms)
{
	size_t count = 0;
	struct owned *items = owners_list(scene->registry, scene, &count);
	struct owned menu = { 0 };
	bool any = false;
	int64_t turn_ms;

	count = items ? drop_hidden(items, count, now_ms) : 0;
	for (size_t i = 0; i < count; i++) {
		any |= items[i].item->kind == ITEM_WIDGET &&
		       items[i].item->widget.kind == &menu_kind;
	}
	/* Arranged anew, since a key may follow its menu's request before any frame does. */
	if (any && shows_anything(scene, items, count) &&
	    scene_arrange(scene, items, &count, now_ms, &turn_ms) == 0) {
		menu = find_top_menu(scene, items, count, now_ms);
	}
	free(items);
	return menu;
}

bool scene_wake(struct scene *scene, int64_t now_ms)
{
	bool was_dark = now_ms >= dark_at_ms(scene);

	scene->woken_ms = now_ms;
	registry_touch(scene->registry, scene->bit, false);
	return was_dark;
}
