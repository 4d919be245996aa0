/* SPDX-License-Identifier: MIT */
#include "scene/view.h"

#include <string.h>

/* Text stops with the last whole cell, and all stop before the marks. */
static int default_width(const struct view *view, int x)
{
	const struct geometry *geometry = view->geometry;
	enum reach reach = view->widget->kind->reach;
	int picture = geometry->width - geometry->mark_width;

	if (view->options->direction == DIRECTION_UP && !has_caption(view->options)) {
		return geometry->cell_width;
	}
	if (reach == REACH_MARKS || x >= picture) {
		return geometry->width - x;
	}
	bool in_cells =
		reach == REACH_CELLS && pen_keeps_cells(&view->pen) && view->x.unit != UNIT_DOTS;

	return (in_cells ? geometry->cols * geometry->cell_width : picture) - x;
}

static int default_height(const struct view *view, int y)
{
	const struct widget_kind *kind = view->widget->kind;
	const struct widget_options *options = view->options;
	int rows = options->direction == DIRECTION_UP ? 0 : kind->rows;

	if (rows > 1) {
		return MIN(rows, view->geometry->rows) * PATTERN_HEIGHT;
	}
	if (rows == 0 && (kind->own_height || !*options->row)) {
		return view->geometry->height - y;
	}
	return kind->cell_kind == CELL_TEXT || has_caption(options) ? view->pen.line.height
								    : PATTERN_HEIGHT;
}

/* A last line moves up for a tall font, since a client cannot know the display's. */
static void place(struct view *view)
{
	const struct geometry *geometry = view->geometry;
	int cell = geometry->cell_width;
	int line = view->pen.line.height;
	const struct axis down = { geometry->height, PATTERN_HEIGHT, line, cell == PATTERN_WIDTH };
	const struct axis across = { geometry->width - geometry->mark_width, cell,
				     geometry->dots ? line : cell, down.by_cells };
	struct box *box = &view->box;

	length_resolve(across, &view->x, view->w.value == UNSET ? NULL : &view->w);
	length_resolve(down, &view->y, view->h.value == UNSET ? NULL : &view->h);
	box->x = length_dots(across, view->x);
	box->y = length_dots(down, view->y);
	box->w =
		view->w.value == UNSET ? default_width(view, box->x) : length_dots(across, view->w);
	box->h = view->h.value == UNSET ? default_height(view, box->y) : length_dots(down, view->h);
	if (view->h.value == UNSET && view->widget->kind->cell_kind == CELL_TEXT &&
	    view->options->y.value < 0 && box->h < line) {
		box->y = MAX(geometry->height - line, 0);
		box->h = line;
	}
}

/* A widget that is too wide is cut off before the marks, unless it asks for them to the dot. */
static struct box clip(const struct view *view)
{
	const struct geometry *geometry = view->geometry;
	int picture = geometry->width - geometry->mark_width;
	struct box box = view->box;

	if (view->widget->kind->reach != REACH_MARKS && view->w.unit != UNIT_DOTS &&
	    box.x < picture) {
		box.w = MIN(box.w, picture - box.x);
	}
	return box_intersect(box, glass_box(geometry));
}

bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms)
{
	int64_t phase = MAX(now_ms - since_ms, 0) / BLINK_MS;

	*next_ms = MIN(*next_ms, since_ms + (phase + 1) * BLINK_MS);
	return phase % 2;
}

void ground_add(struct ground *ground, const struct view *view, struct box drawn)
{
	struct box seen = box_intersect(drawn, view->clip);

	ground->clipped |= drawn.w && drawn.h && (seen.w < drawn.w || seen.h < drawn.h);
	if (view->w.value != UNSET) {
		seen = box_intersect((struct box){ view->box.x, drawn.y, view->box.w, drawn.h },
				     view->clip);
	}
	if (seen.w) {
		ground->boxes[ground->count++] = view->geometry->dots ? seen : box_to_cells(seen);
	}
}

void view_ground(struct view *view, struct ground *ground)
{
	const struct widget_kind *kind = view->widget->kind;

	ground->count = 0;
	ground->clipped = false;
	if (!view->clip.w) {
		return;
	}
	if (kind->measure) {
		kind->measure(view, ground);
	}
	if (!kind->measure ||
	    (view->w.value != UNSET && (view->h.value != UNSET || !kind->own_height))) {
		ground->count = 0;
		ground_add(ground, view, view->clip);
	}
}

void view_measure(struct view *view)
{
	bool starts_inside =
		view->box.x < view->geometry->width && view->box.y < view->geometry->height;
	struct ground ground;

	view->clip = clip(view);
	view->cover = (struct box){ 0 };
	view->next_ms = NEVER;
	view_ground(view, &ground);
	for (int i = 0; i < ground.count; i++) {
		view->cover = box_around(view->cover, ground.boxes[i]);
	}
	if (!view->clip.w) {
		view->visibility = starts_inside ? NO_ROOM : OUTSIDE;
	} else {
		view->visibility = !ground.clipped ? VISIBLE : ground.count ? CLIPPED : OUTSIDE;
	}
}

void view_init(struct view *view, struct owned widget, int64_t since_ms, int64_t now_ms)
{
	const struct item *item = widget.item;
	const struct widget_options *options = &item->widget.options;

	*view = (struct view){
		.owned = widget,
		.geometry = &item->scene->geometry,
		.widget = &item->widget,
		.options = options,
		.content = item->content,
		.content_size = item->content_size,
		.x = options->x,
		.y = options->y,
		.w = options->w,
		.h = options->h,
		.transparent = options->transparent && item->scene->geometry.dots,
		.since_ms = since_ms,
		.now_ms = now_ms,
	};
	pen_init(&view->pen, item->scene, widget.owner, options);
	place(view);
	view_measure(view);
}

int64_t view_draw(struct view view, struct canvas canvas)
{
	/* Kinds erase and invert, so what is to show through is lifted off meanwhile. */
	size_t lifted = view.transparent ? bitmap_stride(&canvas.frame->dots) * view.clip.h : 0;
	uint8_t *rows = bitmap_row(&canvas.frame->dots, view.clip.y);
	uint8_t beneath[BITMAP_MAX_BYTES];
	struct ground ground;

	canvas.clip = view.clip;
	canvas.kind = view.widget->kind->cell_kind;
	canvas.dry = view.options->blink &&
		     draw_blink(view.widget->blinking_since_ms, view.now_ms, &view.next_ms);
	view.canvas = &canvas;
	view_ground(&view, &ground);
	canvas_color(&canvas, view.options->colors);
	memcpy(beneath, rows, lifted);
	memset(rows, 0, lifted);
	for (int i = 0; i < ground.count && !view.transparent; i++) {
		canvas_erase(&canvas, ground.boxes[i]);
	}
	view.widget->kind->draw(&view);
	for (int i = 0; i < ground.count && view.options->invert; i++) {
		canvas_invert(&canvas, ground.boxes[i]);
	}
	for (size_t i = 0; i < lifted; i++) {
		rows[i] |= beneath[i];
	}
	return view.next_ms;
}

int align_offset(enum align align, int size, int room, int grid)
{
	int offset = MAX(room - size, 0) * (int)align / 2;

	return offset - offset % grid;
}
