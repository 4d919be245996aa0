/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/paint.h"

#include <limits.h>

#include "server/lcdproc/menu_paint.h"
#include "server/lcdproc/server.h"

/* Two blocks and a blank on each side. */
#define TITLE_MARGIN 3
#define TITLE_MIN_COLS 8

#define PROGRESS_MIN_COLS 2
#define HEARTBEAT_TICKS 8

static const struct {
	int page_prio;
	bool rotates;
} classes[] = {
	[CLASS_BACKGROUND] = { -100, false }, [CLASS_INFO] = { 0, true },
	[CLASS_FOREGROUND] = { 100, true },   [CLASS_ALERT] = { 200, false },
	[CLASS_INPUT] = { 300, false },       [CLASS_MENU] = { INT_MAX, false },
};

static struct cells skip(struct cells text, int count)
{
	return (struct cells){ text.chars + count, text.count - count };
}

/* Goes from 0 to `range` and back, and stays for a second step at each end. */
static int bounce(int64_t steps, int range)
{
	int step = (int)(steps % (2 * (range + 1)));

	return step <= range ? step : 2 * range + 1 - step;
}

static void paint_string(struct painter *painter, const struct gadget_value *value)
{
	/* LCDd pulls a string that starts beyond the edge back to the last column. */
	painter_row(painter, MIN(value->left, painter->view.width) - 1, value->top - 1,
		    value->text);
}

static void paint_icon(struct painter *painter, const struct gadget_value *value)
{
	painter_row(painter, value->left - 1, value->top - 1, value->text);
}

/* A long title rests for as many ticks as it has room, and then slides to its other end. */
static int slide_title(struct painter *painter, int length, int room)
{
	int step = (int)(painter->tick % length);
	int moved = MAX(step - room, 0);

	painter_again_in(painter, MAX(room - step, 0) + 1);
	return painter->tick / length % 2 ? length - room - moved : moved;
}

void paint_title(struct painter *painter, struct cells text)
{
	int width = MIN(painter->view.width, MAX_COLS);
	int room = width - 2 * TITLE_MARGIN;
	uint32_t row[MAX_COLS];

	if (width < TITLE_MIN_COLS || !painter_sees(painter, (struct box){ 0, 0, width, 1 })) {
		return;
	}
	int first = text.count > room ? slide_title(painter, text.count, room) : 0;
	int shown = MIN(text.count, room);

	for (int x = 0; x < width; x++) {
		int i = x - TITLE_MARGIN;

		if (i >= 0 && i < shown) {
			row[x] = text.chars[first + i];
		} else {
			row[x] = i == -1 || i == shown ? ' ' : U'█';
		}
	}
	painter_row(painter, 0, 0, (struct cells){ row, width });
}

static void paint_title_gadget(struct painter *painter, const struct gadget_value *value)
{
	paint_title(painter, value->text);
}

static void paint_hbar(struct painter *painter, const struct gadget_value *value)
{
	int cols = DIV_ROUND_UP(value->amount, painter->geometry->cell_width);

	painter_bar(painter, (struct box){ value->left - 1, value->top - 1, cols, 1 },
		    DIRECTION_RIGHT, value->amount, false);
}

static void paint_vbar(struct painter *painter, const struct gadget_value *value)
{
	int rows = DIV_ROUND_UP(value->amount, PATTERN_HEIGHT);

	painter_bar(painter, (struct box){ value->left - 1, value->top - rows, 1, rows },
		    DIRECTION_UP, value->amount, false);
}

/* Without labels, the ends are marked by brackets on cells and by an outline on dots. */
void paint_progress(struct painter *painter, const struct gadget_value *value)
{
	uint32_t brackets[] = U"[]";
	struct box box = { value->left - 1, value->top - 1, value->width, 1 };
	struct cells begin = value->text;
	struct cells end = value->end_text;
	bool bare = !begin.count && !end.count;

	if (bare && !painter->geometry->dots) {
		begin = (struct cells){ brackets, 1 };
		end = (struct cells){ brackets + 1, 1 };
	}
	if (box.w - begin.count - end.count >= PROGRESS_MIN_COLS) {
		painter_row(painter, box.x, box.y, begin);
		painter_row(painter, box.x + box.w - end.count, box.y, end);
		box.x += begin.count;
		box.w -= begin.count + end.count;
	}
	int64_t dots = (int64_t)box.w * painter->geometry->cell_width;

	dots = (dots * CLAMP(value->amount, 0, PBAR_FULL) + PBAR_FULL / 2) / PBAR_FULL;
	painter_bar(painter, box, DIRECTION_RIGHT, (int)dots, bare);
}

static void paint_num(struct painter *painter, const struct gadget_value *value)
{
	if (value->amount <= NUM_COLON) {
		painter_big(painter, value->left - 1, "0123456789:"[value->amount]);
	}
}

/* Half a window of blanks and then the text, round and round. */
static void paint_marquee(struct painter *painter, struct box box, const struct gadget_value *value)
{
	int gap = box.w / 2;
	int period = gap + value->text.count;
	int first = (int)(painter_steps(painter, value->speed) % period);
	uint32_t row[MAX_COLS];

	for (int x = 0; x < MAX_COLS; x++) {
		int i = (first + x) % period - gap;

		row[x] = i < 0 ? ' ' : value->text.chars[i];
	}
	painter_text(painter, box, (struct cells){ row, MAX_COLS });
}

static void paint_scroller(struct painter *painter, const struct gadget_value *value)
{
	bool vertical = value->direction == 'v';
	struct box box = { value->left - 1, value->top - 1, value->right - value->left + 1,
			   vertical ? MAX(value->bottom - value->top + 1, 1) : 1 };

	if (!painter_sees(painter, box)) {
		return;
	}
	int range = vertical ? DIV_ROUND_UP(value->text.count, box.w) - box.h
			     : value->text.count - box.w;

	if (range > 0 && value->direction == 'm') {
		paint_marquee(painter, box, value);
		return;
	}
	int offset = range > 0 ? bounce(painter_steps(painter, value->speed), range) : 0;

	painter_text(painter, box, skip(value->text, vertical ? offset * box.w : offset));
}

static const struct {
	void (*paint)(struct painter *painter, const struct gadget_value *value);
	bool has_left, has_top; /* either of which hides it when 0 */
} types[GADGET_TYPE_COUNT] = {
	[GADGET_STRING] = { paint_string, true, true },
	[GADGET_TITLE] = { paint_title_gadget, false, false },
	[GADGET_HBAR] = { paint_hbar, true, true },
	[GADGET_VBAR] = { paint_vbar, true, true },
	[GADGET_PBAR] = { paint_progress, true, true },
	[GADGET_ICON] = { paint_icon, true, true },
	[GADGET_NUM] = { paint_num, true, false },
	[GADGET_SCROLLER] = { paint_scroller, true, true },
};

/* Narrows the view to `window`, behind which `height` rows move up and jump back. */
static void look_through(struct painter *painter, struct box window, int height, int speed)
{
	struct view *view = &painter->view;

	view->x = window.x += view->x;
	view->y = window.y += view->y;
	view->width = window.w;
	view->clip = height > 0 ? box_intersect(view->clip, window) : (struct box){ 0 };
	if (view->clip.w && height > window.h) {
		view->y -= (int)(painter_steps(painter, speed) % (height - window.h + 1));
	}
}

static void look_at_screen(struct painter *painter)
{
	const struct screen *screen = painter->screen;
	struct box glass = { 0, 0, painter->geometry->cols, painter->geometry->rows };
	int page_ticks = (int)(painter->edit.scene->registry->config->page_time_ms / TICK_MS);
	int height = MAX(screen->height, glass.h);

	look_through(painter, glass, height,
		     MAX((screen->duration ? screen->duration : page_ticks) / height, 1));
}

static void look_at_gadget(struct painter *painter, const struct gadget *gadget)
{
	const struct gadget_value *frames[FRAME_MAX_NESTING];
	int count = 0;

	for (const struct gadget *frame = gadget->frame; frame; frame = frame->frame) {
		frames[count++] = &frame->value;
	}
	look_at_screen(painter);
	while (count-- > 0) {
		const struct gadget_value *frame = frames[count];
		struct box window = { frame->left - 1, frame->top - 1,
				      frame->right - frame->left + 1,
				      frame->bottom - frame->top + 1 };

		look_through(painter, window, frame->left && frame->top ? frame->height : 0,
			     frame->direction == 'v' ? frame->speed : 0);
	}
}

static void paint_layer(struct painter *painter, const struct gadget *gadget)
{
	const struct gadget_value *value = &gadget->value;
	enum gadget_type type = gadget->type;

	painter_begin(painter, gadget->number, gadget->depth);
	if (value->given && types[type].paint && (value->left || !types[type].has_left) &&
	    (value->top || !types[type].has_top)) {
		look_at_gadget(painter, gadget);
		types[type].paint(painter, value);
	}
	painter_end(painter);
}

/* Two beats, and a rest. */
static void paint_heartbeat(struct painter *painter)
{
	int step = (int)(painter->tick % HEARTBEAT_TICKS);
	uint32_t heart = step == 0 || step == 2 ? U'♡' : U'♥';

	painter_row(painter, painter->geometry->cols - 1, 0, (struct cells){ &heart, 1 });
	painter_again_in(painter, step <= 2 ? 1 : HEARTBEAT_TICKS - step);
}

static int request_page(const struct painter *painter)
{
	const struct screen *screen = painter->screen;
	struct page_options options = {
		.time_ms = screen->duration ? screen->duration * TICK_MS : UNSET,
		.prio = classes[screen->class].page_prio,
		.private_page = true,
	};

	if (screen->class == CLASS_HIDDEN) {
		owner_remove(painter->edit.owner, ITEM_PAGE, painter->edit.scene, screen->page);
		return 0;
	}
	if (!classes[screen->class].rotates || screen->client->server->turn.held == screen) {
		options.time_ms = INT_MAX;
	}
	return page_request(&painter->edit, screen->page, &options, painter->error);
}

int paint_screen(struct screen *screen, struct error *error)
{
	struct painter painter;
	struct gadget *gadget;
	int depth = 0;

	painter_init(&painter, screen, error);
	painter.result = request_page(&painter);
	screen->next_tick = NEVER;
	TAILQ_FOREACH (gadget, &screen->gadgets, link) {
		gadget->depth = depth++;
		paint_layer(&painter, gadget);
	}
	painter_begin(&painter, screen->number, CLIENT_MAX_WIDGETS);
	if (screen->class == CLASS_MENU) {
		paint_menu(&painter, &screen->client->server->navigator);
	} else if (screen->heartbeat &&
		   screen->client->server->compositor->registry.config->lcdproc.heartbeat) {
		paint_heartbeat(&painter);
	}
	painter_end(&painter);
	return painter.result;
}

int paint_gadget(struct screen *screen, const struct gadget *gadget, struct error *error)
{
	struct painter painter;

	if (gadget->type == GADGET_FRAME) {
		return paint_screen(screen, error);
	}
	painter_init(&painter, screen, error);
	paint_layer(&painter, gadget);
	return painter.result;
}

void paint_client(struct client *client)
{
	struct screen *screen;
	struct error error;

	TAILQ_FOREACH (screen, &client->screens, link) {
		paint_screen(screen, &error);
	}
}
