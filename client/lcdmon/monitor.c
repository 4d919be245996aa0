/* SPDX-License-Identifier: MIT */
#include "monitor.h"

#include <errno.h>
#include <string.h>
#include <time.h>

/* Long enough for a rate to mean something, and short enough to pass for no delay. */
#define FIRST_RATE_MS 200

/* A widget outlasts two missed updates, and a busy machine's hiccup. */
#define TTL_MS(every_ms) (2 * (every_ms) + 2000)

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct monitor *monitor = data;

	lcdmux_subscribe(lcd, "state");
	monitor->needs_set_up = true;
}

/* A reload may have given the display another size. */
static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	struct monitor *monitor = data;

	(void)lcd;
	(void)event;
	monitor->needs_set_up = true;
}

static int read_shape(const struct monitor *monitor, struct shape *shape)
{
	int result = lcdmux_request(monitor->lcd, "displays");
	const struct lcdmux_line *line;

	for (size_t i = 0; (line = lcdmux_reply_data(lcdmux_last_reply(monitor->lcd), i)); i++) {
		if (!monitor->display ||
		    strcmp(monitor->display, lcdmux_line_string(line, "name", "")) == 0) {
			break;
		}
	}
	*shape = (struct shape){
		.dots = strcmp(lcdmux_line_string(line, "kind", ""), "dots") == 0,
		.cols = (int)lcdmux_line_int(line, "cols", 0),
		.rows = (int)lcdmux_line_int(line, "rows", 0),
		.width = (int)lcdmux_line_int(line, "width", 0),
		.height = (int)lcdmux_line_int(line, "height", 0),
	};
	return result;
}

static int set_up(struct monitor *monitor)
{
	int result = monitor->display ? lcdmux_use(monitor->lcd, monitor->display) : 0;
	struct shape shape;

	if (result < 0 || !monitor->is_dashboard) {
		return result;
	}
	result = read_shape(monitor, &shape);
	if (result == 0 && shape.cols == 0 && !monitor->has_drawn) {
		tool_fail(EXIT_DONE, "no display is configured; waiting for one");
	}
	if (result < 0 ||
	    (shape.width == monitor->shape.width && shape.cols == monitor->shape.cols &&
	     shape.rows == monitor->shape.rows)) {
		return result;
	}
	monitor->shape = shape;
	monitor->board.widget_count = 0;
	board_lay_out(&monitor->board, &shape);
	return lcdmux_clear(monitor->lcd);
}

static bool is_shown(const struct board *board, const struct source *source)
{
	for (size_t i = 0; i < board->widget_count; i++) {
		if (board->widgets[i].source == source) {
			return true;
		}
	}
	return false;
}

/* Tells of each failure once. The layout has sampled too, but in silence. */
static void sample(struct board *board, bool is_first)
{
	for (size_t i = 0; i < board->source_count; i++) {
		struct source *source = &board->sources[i];
		bool was_told = source->failed && !is_first;

		if (is_shown(board, source) && !source_sample(source) && !was_told) {
			tool_fail(EXIT_DONE, "%s", source->error);
		}
	}
}

static bool has_rate(const struct board *board)
{
	for (size_t i = 0; i < board->source_count; i++) {
		if (board->sources[i].metric->is_rate) {
			return true;
		}
	}
	return false;
}

static int update(struct monitor *monitor)
{
	int result = monitor->needs_set_up ? set_up(monitor) : 0;

	monitor->needs_set_up = result < 0;
	if (result < 0) {
		return result;
	}
	if (!monitor->has_drawn && has_rate(&monitor->board)) {
		nanosleep(&(struct timespec){ .tv_nsec = FIRST_RATE_MS * 1000000L }, NULL);
	}
	sample(&monitor->board, !monitor->has_drawn);
	return board_draw(&monitor->board, monitor->lcd, TTL_MS(monitor->every_ms),
			  monitor->options);
}

/* Updates fall on round times of the day, so that a clock turns over when it should. */
static void wait_for_update(struct monitor *monitor)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	int64_t now_ms = (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
	int64_t due_ms = tool_now_ms() + monitor->every_ms - now_ms % monitor->every_ms + 1;
	bool was_pending = monitor->needs_set_up;

	monitor->needs_set_up = false;
	for (int64_t left_ms; !monitor->needs_set_up && (left_ms = due_ms - tool_now_ms()) > 0;) {
		lcdmux_dispatch(monitor->lcd, (int)left_ms);
	}
	monitor->needs_set_up |= was_pending;
}

static int loop(struct monitor *monitor)
{
	for (;; wait_for_update(monitor)) {
		int result = update(monitor);
		bool refused = result < 0 && result != -ENOTCONN;

		if (refused && !monitor->has_drawn) {
			return tool_fail(EXIT_REFUSED, "%s", lcdmux_error(monitor->lcd));
		}
		if (refused && !monitor->refused) {
			tool_fail(EXIT_DONE, "%s. Retrying.", lcdmux_error(monitor->lcd));
		}
		monitor->refused = refused;
		monitor->has_drawn |= result == 0;
	}
}

int monitor_run(struct monitor *monitor, const char *socket_path)
{
	monitor->lcd = lcdmux_new(socket_path);
	if (!monitor->lcd) {
		return tool_fail(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
	lcdmux_on_event(monitor->lcd, on_event, monitor);
	lcdmux_stay_connected(monitor->lcd, on_connect, monitor);
	int status = tool_connect(monitor->lcd);

	if (status == EXIT_DONE) {
		status = loop(monitor);
	}
	lcdmux_free(monitor->lcd);
	return status;
}
