/* SPDX-License-Identifier: MIT */
#include "scene/draw.h"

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

static struct box place(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->geometry;
	const struct widget_options *options = drawing->options;
	struct box box = {
		.x = length_dots(options->x, geometry->cell_width),
		.y = length_dots(options->y, PATTERN_HEIGHT),
	};

	if (options->w.value != UNSET) {
		box.w = length_dots(options->w, geometry->cell_width);
	} else if (options->direction == DIRECTION_UP && !has_caption(options)) {
		box.w = geometry->cell_width;
	} else {
		box.w = right_edge(drawing, box.x) - box.x;
	}
	box.h = options->h.value != UNSET ? length_dots(options->h, PATTERN_HEIGHT)
					  : default_height(drawing, box.y);
	return box;
}

static void resolve(struct widget_options *options, const struct geometry *geometry)
{
	bool gaps = geometry->cell_width == PATTERN_WIDTH;
	struct axis across = { geometry->width - geometry->mark_width, geometry->cell_width, gaps };
	struct axis down = { geometry->height, PATTERN_HEIGHT, gaps };

	length_resolve(across, &options->x, options->w.value == UNSET ? NULL : &options->w);
	length_resolve(down, &options->y, options->h.value == UNSET ? NULL : &options->h);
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

/* A client cannot know the display's font, or how many lines the rows have. */
static void fit_lines(struct drawing *drawing, int room)
{
	struct box *box = &drawing->box;
	int line = pen_height(&drawing->pen);

	if (drawing->widget->options.y.value < 0 && box->h < line) {
		box->y = MAX(drawing->geometry->height - line, 0);
		box->h = line;
	}
	if (room && drawing->options->wrap) {
		box->h = MIN(box->h, MAX((room - box->y) / line, 1) * line);
	}
}

static void drawing_init(struct drawing *drawing, struct owned widget, struct placement placement,
			 int64_t now_ms)
{
	const struct item *item = widget.item;

	*drawing = (struct drawing){
		.geometry = scene_geometry(item->scene),
		.widget = &item->widget,
		.options = &drawing->resolved,
		.resolved = item->widget.options,
		.content = item->content,
		.content_size = item->content_size,
		.since_ms = placement.since_ms,
		.now_ms = now_ms,
		.next_ms = NEVER,
	};
	pen_init(&drawing->pen, item->scene, widget.owner, drawing->options);
	resolve(&drawing->resolved, drawing->geometry);
	drawing->box = place(drawing);
	if (drawing->options->h.value == UNSET && item->widget.kind->cell_kind == CELL_TEXT) {
		fit_lines(drawing, placement.room);
	}
	drawing->box.y += placement.top;
	if (placement.right) {
		drawing->box.w = MIN(drawing->box.w, placement.right - drawing->box.x);
	}
	if (placement.bottom) {
		drawing->box.h = MIN(drawing->box.h, placement.bottom - drawing->box.y);
	}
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

int64_t draw_widget(struct owned widget, struct placement placement, struct canvas *canvas,
		    int64_t now_ms)
{
	const struct widget_kind *kind = widget.item->widget.kind;
	struct drawing drawing;

	drawing_init(&drawing, widget, placement, now_ms);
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

struct box draw_measure(struct owned widget, struct placement placement, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, widget, placement, now_ms);
	struct box box = cover(&drawing);

	if (!box.w) {
		return (struct box){ .x = drawing.box.x, .y = drawing.box.y };
	}
	return drawing.geometry->dots ? box : box_to_cells(box);
}

struct box draw_extent(struct owned widget, int room, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, widget, (struct placement){ .room = room }, now_ms);
	bool by_content = drawing.widget->kind->own_height && drawing.options->h.value == UNSET;
	struct box box = by_content ? cover(&drawing) : drawing.clip;

	/* A row keeps its line while it has nothing to say. */
	if (!box.w && *drawing.options->row) {
		return (struct box){ .y = drawing.box.y, .h = pen_height(&drawing.pen) };
	}
	/* The marks lie beside the lines. */
	return box.x < drawing.geometry->width - drawing.geometry->mark_width ||
			       *drawing.options->row
		       ? box
		       : (struct box){ 0 };
}

struct box draw_outline(struct owned widget, struct placement placement, int64_t now_ms)
{
	struct drawing drawing;

	drawing_init(&drawing, widget, placement, now_ms);
	struct box box = drawing.widget->kind->takes & TAKES_ALIGN ? cover(&drawing) : drawing.clip;

	if (box.w && drawing.clip.x > 0) {
		box.w += box.x - drawing.clip.x;
		box.x = drawing.clip.x;
	}
	return box;
}

int align_offset(enum align align, int size, int room, int grid)
{
	int offset = MAX(room - size, 0) * (int)align / 2;

	return offset - offset % grid;
}
