/* SPDX-License-Identifier: MIT */
#include "scene/compose.h"

#include <stdlib.h>
#include <string.h>

#include "scene/owners.h"
#include "scene/settings.h"
#include "scene/widget.h"

/* Draws a text of the configuration, which belongs to no owner. */
static void draw_notice(struct scene *scene, struct canvas *canvas, const char *text)
{
	struct content content =
		text_kind.store(NULL, &(struct widget_value){ .text = text }, canvas->geometry);
	struct item *item = content.bytes ? calloc(1, sizeof(*item) + content.size) : NULL;
	struct view view;

	if (item) {
		item->scene = scene;
		item->widget = (struct widget){ .kind = &text_kind, .options = widget_defaults };
		item->widget.options.wrap = true;
		item->content_size = content.size;
		memcpy(item->content, content.bytes, content.size);
		view_init(&view, (struct owned){ .item = item }, 0, 0);
		view_draw(view, canvas);
	}
	free(item);
	free(content.bytes);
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
		dots_change(canvas->frame->dots, glass, false, true);
	}
}

/* Returns when the picture will next move. */
static int64_t draw_layout(const struct layout *layout, struct frame *frame)
{
	struct scene *scene = layout->scene;
	struct canvas canvas;
	int64_t next_ms = NEVER;

	frame_clear(frame);
	frame_copy_settings(frame, &layout->settings);
	canvas_init(&canvas, &scene->geometry, frame);
	for (size_t i = 0; i < layout->count; i++) {
		if (view_shows(&layout->views[i])) {
			int64_t moves_ms = view_draw(layout->views[i], &canvas);

			next_ms = MIN(next_ms, moves_ms);
		}
	}
	if (!scene->drawn && scene->config->start_text) {
		draw_notice(scene, &canvas, scene->config->start_text);
	}
	if (canvas.geometry->dots) {
		finish_dots(&canvas, layout->now_ms, &next_ms);
	}
	return next_ms;
}

int scene_compose(struct scene *scene, int64_t now_ms, struct frame *frame, int64_t *next_ms)
{
	int64_t expiry_ms = owners_expire(scene->registry, scene, now_ms);
	struct layout layout;
	int result = scene_arrange(scene, now_ms, &layout);

	if (result == 0) {
		int64_t moves_ms = draw_layout(&layout, frame);
		int64_t sleep_ms = scene_sleeps_at_ms(scene);

		*next_ms = MIN(expiry_ms, layout.next_ms);
		*next_ms = MIN(*next_ms, frame->power ? moves_ms : NEVER);
		*next_ms = MIN(*next_ms, sleep_ms > now_ms ? sleep_ms : NEVER);
	}
	layout_finish(&layout);
	return result;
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
	canvas_init(&canvas, &scene->geometry, frame);
	if (scene->config->exit_text) {
		draw_notice(scene, &canvas, scene->config->exit_text);
	}
}
