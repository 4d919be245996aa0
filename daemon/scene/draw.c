/* SPDX-License-Identifier: MIT */
#include "scene/draw.h"

#include <string.h>

static struct axis axis_across(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	int cell = geometry->cell_width;

	return (struct axis){ geometry->width - geometry->mark_width, cell,
			      geometry->dots ? pen_height(&drawing->pen) : cell,
			      cell == PATTERN_WIDTH };
}

static struct axis axis_down(const struct drawing *drawing)
{
	return (struct axis){ drawing->geometry->height, PATTERN_HEIGHT, pen_height(&drawing->pen),
			      drawing->geometry->cell_width == PATTERN_WIDTH };
}

/* Where a widget without `w` stops. Text stops with the last whole cell, and all before marks. */
static int right_edge(const struct drawing *drawing, int x)
{
	const struct geometry *geometry = drawing->geometry;
	enum reach reach = drawing->widget->kind->reach;
	int picture = geometry->width - geometry->mark_width;

	if (reach == REACH_MARKS || x >= picture) {
		return geometry->width;
	}
	bool in_cells = reach == REACH_CELLS && pen_keeps_cells(&drawing->pen) &&
			drawing->options->x.unit != UNIT_DOTS;

	return in_cells ? geometry->cols * geometry->cell_width : picture;
}

static int default_height(const struct drawing *drawing, int y)
{
	const struct widget_kind *kind = drawing->widget->kind;
	const struct widget_options *options = drawing->options;
	int rows = options->direction == DIRECTION_UP ? 0 : kind->rows;

	if (rows > 1) {
		return MIN(rows, drawing->geometry->rows) * PATTERN_HEIGHT;
	}
	if (rows == 0 && (kind->own_height || !*options->row)) {
		return drawing->geometry->height - y;
	}
	return kind->cell_kind == CELL_TEXT || has_caption(options) ? pen_height(&drawing->pen)
								    : PATTERN_HEIGHT;
}

/* A line that is too low for its font moves up, since a client cannot know the display's font. */
static struct box place(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	const struct widget_options *options = drawing->options;
	struct axis across = axis_across(drawing);
	struct axis down = axis_down(drawing);
	struct box box = { length_dots(across, options->x), length_dots(down, options->y), 0, 0 };

	if (options->w.value != UNSET) {
		box.w = length_dots(across, options->w);
	} else if (options->direction == DIRECTION_UP && !has_caption(options)) {
		box.w = geometry->cell_width;
	} else {
		box.w = right_edge(drawing, box.x) - box.x;
	}
	if (options->h.value != UNSET) {
		box.h = length_dots(down, options->h);
		return box;
	}
	box.h = default_height(drawing, box.y);
	if (drawing->widget->kind->cell_kind == CELL_TEXT && drawing->widget->options.y.value < 0 &&
	    box.h < down.line) {
		box.y = MAX(geometry->height - down.line, 0);
		box.h = down.line;
	}
	return box;
}

/* A widget that is too wide is cut off before the marks, unless it asks for them to the dot. */
static struct box clip(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	int picture = geometry->width - geometry->mark_width;
	struct box box = drawing->box;

	if (drawing->widget->kind->reach != REACH_MARKS && drawing->options->w.unit != UNIT_DOTS &&
	    box.x < picture) {
		box.w = MIN(box.w, picture - box.x);
	}
	return box_intersect(box, (struct box){ 0, 0, geometry->width, geometry->height });
}

bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms)
{
	int64_t phase = MAX(now_ms - since_ms, 0) / BLINK_MS;

	*next_ms = MIN(*next_ms, since_ms + (phase + 1) * BLINK_MS);
	return phase % 2;
}

static void drawing_init(struct drawing *drawing, const struct placement *placement, int64_t now_ms)
{
	const struct item *item = placement->widget.item;
	struct widget_options *options = &drawing->resolved;

	*drawing = (struct drawing){
		.geometry = scene_geometry(item->scene),
		.widget = &item->widget,
		.options = options,
		.resolved = item->widget.options,
		.content = item->content,
		.content_size = item->content_size,
		.box = placement->box,
		.clip = placement->clip,
		.since_ms = placement->since_ms,
		.now_ms = now_ms,
		.next_ms = NEVER,
	};
	pen_init(&drawing->pen, item->scene, placement->widget.owner, options);
	length_resolve(axis_across(drawing), &options->x,
		       options->w.value == UNSET ? NULL : &options->w);
	length_resolve(axis_down(drawing), &options->y,
		       options->h.value == UNSET ? NULL : &options->h);
}

void drawing_cover(struct drawing *drawing, struct box drawn)
{
	struct box seen = box_intersect(drawn, drawing->clip);

	drawing->clipped |= box_area(seen) < box_area(drawn);
	if (drawing->options->w.value != UNSET) {
		seen = box_intersect(
			(struct box){ drawing->box.x, drawn.y, drawing->box.w, drawn.h },
			drawing->clip);
	}
	if (seen.w) {
		drawing->ground->boxes[drawing->ground->count++] = seen;
	}
}

static void find_ground(struct drawing *drawing, struct ground *ground)
{
	const struct widget_kind *kind = drawing->widget->kind;

	ground->count = 0;
	drawing->ground = ground;
	if (!drawing->clip.w) {
		return;
	}
	kind->measure(drawing);
	if (drawing->options->w.value != UNSET &&
	    (drawing->options->h.value != UNSET || !kind->own_height)) {
		ground->boxes[0] = drawing->clip;
		ground->count = 1;
	}
	for (int i = 0; i < ground->count && !drawing->geometry->dots; i++) {
		ground->boxes[i] = box_to_cells(ground->boxes[i]);
	}
}

static void measure(struct placement *placement, struct drawing *drawing)
{
	const struct box box = drawing->box;
	struct ground ground;

	placement->clip = drawing->clip = clip(drawing);
	placement->cover = (struct box){ 0 };
	find_ground(drawing, &ground);
	placement->until_ms = drawing->next_ms;
	for (int i = 0; i < ground.count; i++) {
		placement->cover = box_around(placement->cover, ground.boxes[i]);
	}
	if (!drawing->clip.w) {
		bool starts_inside =
			box.x < drawing->geometry->width && box.y < drawing->geometry->height;

		placement->visibility = starts_inside ? NO_ROOM : OUTSIDE;
	} else {
		placement->visibility = !drawing->clipped ? VISIBLE
					: ground.count    ? CLIPPED
							  : OUTSIDE;
	}
}

void placement_init(struct placement *placement, struct owned widget, int64_t since_ms,
		    int64_t now_ms)
{
	const struct widget_options *options = &widget.item->widget.options;
	struct drawing drawing;

	*placement = (struct placement){ widget, .since_ms = since_ms };
	drawing_init(&drawing, placement, now_ms);
	placement->box = drawing.box = place(&drawing);
	placement->line = pen_line(&drawing.pen);
	placement->transparent = options->transparent && drawing.geometry->dots;
	measure(placement, &drawing);
}

void placement_measure(struct placement *placement, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, placement, now_ms);
	measure(placement, &drawing);
}

void placement_ground(const struct placement *placement, int64_t now_ms, struct ground *ground)
{
	struct drawing drawing;

	drawing_init(&drawing, placement, now_ms);
	find_ground(&drawing, ground);
}

struct box placement_focus(const struct placement *placement, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, placement, now_ms);
	return box_intersect(drawing.widget->kind->focus(&drawing), drawing.clip);
}

static void draw_ink(struct drawing *drawing)
{
	drawing->widget->kind->draw(drawing);
	for (int i = 0; i < drawing->ground->count && drawing->options->invert; i++) {
		canvas_invert(drawing->canvas, drawing->ground->boxes[i]);
	}
}

/* Kinds erase and invert as they draw, so what lies beneath is lifted off and then put back. */
static void draw_over(struct drawing *drawing)
{
	struct bitmap *dots = &drawing->canvas->frame->dots;
	uint8_t *rows = bitmap_row(dots, drawing->clip.y);
	size_t size = bitmap_stride(dots) * drawing->clip.h;
	uint8_t beneath[BITMAP_MAX_BYTES];

	memcpy(beneath, rows, size);
	memset(rows, 0, size);
	draw_ink(drawing);
	for (size_t i = 0; i < size; i++) {
		rows[i] |= beneath[i];
	}
}

int64_t placement_draw(const struct placement *placement, struct canvas *canvas, int64_t now_ms)
{
	struct drawing drawing;
	struct ground ground;

	drawing_init(&drawing, placement, now_ms);
	find_ground(&drawing, &ground);
	if (!drawing.clip.w) {
		return NEVER;
	}
	bool dark = drawing.options->blink &&
		    draw_blink(drawing.widget->blinking_since_ms, now_ms, &drawing.next_ms);

	drawing.canvas = canvas;
	canvas_begin(canvas, drawing.clip, drawing.widget->kind->cell_kind, dark);
	canvas_color(canvas, drawing.options->colors);
	if (placement->transparent) {
		draw_over(&drawing);
		return drawing.next_ms;
	}
	for (int i = 0; i < ground.count; i++) {
		canvas_erase(canvas, ground.boxes[i]);
	}
	draw_ink(&drawing);
	return drawing.next_ms;
}

int align_offset(enum align align, int size, int room, int grid)
{
	int offset = MAX(room - size, 0) * (int)align / 2;

	return offset - offset % grid;
}
