/* SPDX-License-Identifier: MIT */
#include "scene/compose.h"

#include <stdlib.h>

#include "scene/owners.h"
#include "scene/settings.h"
#include "scene/text.h"
#include "scene/widget.h"

/* Draws a text of the configuration, which belongs to no owner, and may be NULL. */
static void draw_notice(struct scene *scene, struct canvas canvas, const char *text)
{
	struct item item = { .scene = scene, .widget.options = widget_defaults };
	struct span shaped = text_shape_span(text ? text : "");
	struct view view;

	item.widget.kind = &text_kind;
	item.widget.options.wrap = true;
	view_init(&view, (struct owned){ .item = &item }, 0, 0);
	view.content = shaped.chars;
	view.content_size = shaped.count * sizeof(*shaped.chars);
	view_draw(view, canvas);
	free((void *)shaped.chars);
}

/* Dot controllers have neither a cursor nor an inversion that can be relied on. */
static void finish_dots(struct canvas *canvas, int64_t now_ms, int64_t *next_ms)
{
	const struct frame *frame = canvas->frame;
	struct box cursor = {
		frame->cursor_x * canvas->geometry->cell_width,
		frame->cursor_y * PATTERN_HEIGHT,
		PATTERN_WIDTH,
		PATTERN_HEIGHT,
	};

	if (frame->cursor != CURSOR_BLOCK) {
		cursor.y += PATTERN_HEIGHT - 1;
		cursor.h = 1;
	}
	if (frame->cursor == CURSOR_LINE ||
	    (frame->cursor != CURSOR_OFF && !draw_blink(0, now_ms, next_ms))) {
		canvas_fill(canvas, cursor);
	}
	if (frame->invert) {
		dots_change(canvas->frame->dots, glass_box(canvas->geometry), false, true);
	}
}

/* Returns when the picture will next move. */
static int64_t draw_layout(const struct layout *layout, struct frame *frame)
{
	struct scene *scene = layout->scene;
	int64_t next_ms = NEVER;

	frame_clear(frame);
	frame_copy_settings(frame, &layout->settings);
	struct canvas canvas = canvas_on(&scene->geometry, frame);

	for (size_t i = 0; i < layout->count; i++) {
		if (view_shows(&layout->views[i])) {
			int64_t moves_ms = view_draw(layout->views[i], canvas);

			next_ms = MIN(next_ms, moves_ms);
		}
	}
	if (!scene->drawn) {
		draw_notice(scene, canvas, scene->config->start_text);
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

	frame_clear(frame);
	frame->backlight = backlight;
	frame->contrast = contrast;
	frame->power = true;
	draw_notice(scene, canvas_on(&scene->geometry, frame), scene->config->exit_text);
}
