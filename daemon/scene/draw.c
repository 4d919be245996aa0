/* SPDX-License-Identifier: MIT */
#include "scene/draw.h"

static int to_dots(struct length length, int cell)
{
	return length.in_dots ? length.value : length.value * cell;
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
			!drawing->options->x.in_dots;

	return in_cells ? geometry->cols * geometry->cell_width : picture;
}

static struct box place(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	const struct widget_options *options = drawing->options;
	bool upward = options->direction == DIRECTION_UP;
	int rows = upward ? 0 : MIN(drawing->widget->kind->rows, geometry->rows);
	struct box box = {
		.x = to_dots(options->x, geometry->cell_width),
		.y = to_dots(options->y, PATTERN_HEIGHT),
	};

	if (options->w.value != UNSET) {
		box.w = to_dots(options->w, geometry->cell_width);
	} else {
		box.w = upward ? geometry->cell_width : right_edge(drawing, box.x) - box.x;
	}
	if (options->h.value != UNSET) {
		box.h = to_dots(options->h, PATTERN_HEIGHT);
	} else {
		box.h = rows ? rows * PATTERN_HEIGHT : geometry->height - box.y;
	}
	return box;
}

/* A widget that is too wide is cut off before the marks, unless it asks for them to the dot. */
static struct box clip(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	int picture = geometry->width - geometry->mark_width;
	struct box box = drawing->box;

	if (drawing->widget->kind->reach != REACH_MARKS && !drawing->options->w.in_dots &&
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

static void drawing_init(struct drawing *drawing, struct owned widget, int64_t now_ms)
{
	const struct item *item = widget.item;

	*drawing = (struct drawing){
		.geometry = scene_geometry(item->scene),
		.widget = &item->widget,
		.options = &item->widget.options,
		.content = item->content,
		.content_size = item->content_size,
		.now_ms = now_ms,
		.next_ms = NEVER,
	};
	pen_init(&drawing->pen, item->scene, widget.owner, drawing->options);
	drawing->box = place(drawing);
	drawing->clip = clip(drawing);
}

struct box drawing_widen(const struct drawing *drawing, struct box drawn)
{
	if (drawing->options->w.value != UNSET) {
		drawn.x = drawing->box.x;
		drawn.w = drawing->box.w;
	}
	return drawn;
}

static struct box cover(struct drawing *drawing)
{
	const struct widget_kind *kind = drawing->widget->kind;
	bool whole = drawing->options->w.value != UNSET &&
		     (drawing->options->h.value != UNSET || !kind->own_height);

	if (whole || !drawing->clip.w) {
		return drawing->clip;
	}
	return box_intersect(drawing_widen(drawing, kind->measure(drawing)), drawing->clip);
}

int64_t draw_widget(struct owned widget, struct canvas *canvas, int64_t now_ms)
{
	const struct widget_kind *kind = widget.item->widget.kind;
	struct drawing drawing;

	drawing_init(&drawing, widget, now_ms);
	if (!drawing.clip.w) {
		return NEVER;
	}
	bool dark = drawing.options->blink &&
		    draw_blink(drawing.widget->blinking_since_ms, now_ms, &drawing.next_ms);

	drawing.canvas = canvas;
	canvas_begin(canvas, drawing.clip, kind->cell_kind, dark);
	if (!kind->ragged || drawing.options->w.value != UNSET) {
		drawing.covered = cover(&drawing);
		canvas_erase(canvas, drawing.covered);
	}
	kind->draw(&drawing);
	return drawing.next_ms;
}

struct box draw_measure(struct owned widget, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, widget, now_ms);
	struct box box = cover(&drawing);

	if (!box.w) {
		return (struct box){ .x = drawing.box.x, .y = drawing.box.y };
	}
	return drawing.geometry->dots ? box : box_to_cells(box);
}

int align_offset(enum align align, int size, int room, int grid)
{
	int offset = MAX(room - size, 0) * (int)align / 2;

	return offset - offset % grid;
}
