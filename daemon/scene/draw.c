/* SPDX-License-Identifier: MIT */
#include "scene/draw.h"

#include "scene/scene.h"

static const struct {
	void (*draw)(struct drawing *drawing);
	size_t element_size;
	enum cell_kind kind;
	int rows; /* without `h`; 0 reaches the bottom */
} types[WIDGET_TYPE_COUNT] = {
	[WIDGET_TEXT] = { draw_text, sizeof(uint32_t), CELL_TEXT, 0 },
	[WIDGET_BAR] = { draw_bar, sizeof(double), CELL_BAR, 1 },
	[WIDGET_GRAPH] = { draw_graph, sizeof(double), CELL_GRAPH, 0 },
	[WIDGET_BIG] = { draw_big, sizeof(uint32_t), CELL_BIG, 2 },
	[WIDGET_LOG] = { draw_log, sizeof(uint32_t), CELL_TEXT, 0 },
	[WIDGET_BITMAP] = { draw_bitmap, 1, CELL_BITMAP, 0 },
};

static int to_dots(struct length length, int cell)
{
	return length.in_dots ? length.value : length.value * cell;
}

/* Where a widget without `w` stops. Text stops with the last whole cell, and all before marks. */
static int right_edge(const struct drawing *drawing, int x)
{
	const struct geometry *geometry = drawing->canvas->geometry;
	enum widget_type type = drawing->widget->type;
	int picture = geometry->width - geometry->mark_width;

	if (type == WIDGET_BITMAP || x >= picture) {
		return geometry->width;
	}
	bool in_cells =
		types[type].kind == CELL_TEXT && !drawing->pen.face && !drawing->options->x.in_dots;

	return in_cells ? geometry->cols * geometry->cell_width : picture;
}

static struct box place(const struct drawing *drawing)
{
	const struct geometry *geometry = drawing->canvas->geometry;
	const struct widget_options *options = drawing->options;
	enum widget_type type = drawing->widget->type;
	bool upward = type == WIDGET_BAR && options->direction == DIRECTION_UP;
	int rows = upward ? 0 : MIN(types[type].rows, geometry->rows);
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
	const struct geometry *geometry = drawing->canvas->geometry;
	int picture = geometry->width - geometry->mark_width;
	struct box box = drawing->box;

	if (drawing->widget->type != WIDGET_BITMAP && !drawing->options->w.in_dots &&
	    box.x < picture) {
		box.w = MIN(box.w, picture - box.x);
	}
	return box;
}

bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms)
{
	int64_t phase = MAX(now_ms - since_ms, 0) / BLINK_MS;

	*next_ms = MIN(*next_ms, since_ms + (phase + 1) * BLINK_MS);
	return phase % 2;
}

int64_t draw_widget(const struct item *item, const struct owner *owner, struct canvas *canvas,
		    int64_t now_ms)
{
	const struct widget *widget = &item->widget;
	const struct widget_options *options = &widget->options;
	struct drawing drawing = {
		.canvas = canvas,
		.widget = widget,
		.options = options,
		.content = item->content,
		.count = item->content_size / types[widget->type].element_size,
		.now_ms = now_ms,
		.next_ms = NEVER,
	};
	bool dark =
		options->blink && draw_blink(widget->blinking_since_ms, now_ms, &drawing.next_ms);

	pen_init(&drawing.pen, item->scene, owner, options);
	drawing.box = place(&drawing);
	canvas_begin(canvas, clip(&drawing), types[widget->type].kind, dark);
	if (!canvas->clip.w) {
		return NEVER;
	}
	/* Only a text and a bitmap take their height from their content. */
	if (options->w.value != UNSET &&
	    (options->h.value != UNSET ||
	     (widget->type != WIDGET_TEXT && widget->type != WIDGET_BITMAP))) {
		canvas_erase(canvas, drawing.box);
	}
	types[widget->type].draw(&drawing);
	return drawing.next_ms;
}

struct box draw_measure(const struct item *item, const struct owner *owner, int64_t now_ms)
{
	const struct geometry *geometry = scene_geometry(item->scene);
	const struct widget_options *options = &item->widget.options;
	struct frame scratch;
	struct canvas canvas;

	if (frame_init(&scratch, geometry) < 0) {
		return (struct box){ 0 };
	}
	canvas_init(&canvas, geometry, &scratch);
	draw_widget(item, owner, &canvas, now_ms);
	frame_finish(&scratch);
	if (canvas.covered.w) {
		return canvas.covered;
	}
	return (struct box){
		.x = to_dots(options->x, geometry->cell_width),
		.y = to_dots(options->y, PATTERN_HEIGHT),
	};
}

void drawing_cover(struct drawing *drawing, struct box drawn)
{
	if (drawing->options->w.value != UNSET) {
		drawn.x = drawing->box.x;
		drawn.w = drawing->box.w;
	}
	canvas_erase(drawing->canvas, drawn);
}

int align_offset(enum align align, int size, int room, int grid)
{
	int offset = MAX(room - size, 0) * (int)align / 2;

	return offset - offset % grid;
}
