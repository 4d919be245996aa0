/* SPDX-License-Identifier: MIT */
#include "monitor.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "config.h"
#include "verbs.h"

struct monitor {
	struct plan *plan;
	struct board *board;
	struct displays displays;
	struct lcdmux *lcd;
	int signal_fd;

	size_t awaited; /* replies; nothing more is sent until they have come */
	bool is_batch;
	bool was_refused; /* a part of that batch, and so all of it */
	bool is_new_connection;
	bool displays_may_differ;
	bool must_reload;
	bool has_started;
};

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct monitor *monitor = data;

	(void)lcd;
	monitor->is_new_connection = true;
}

static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	struct monitor *monitor = data;

	(void)lcd;
	(void)event;
	monitor->displays_may_differ = true;
}

static int tell(const struct widget *widget, int status, const char *message, const char *ending)
{
	tool_locate(widget->place);
	tool_fail(status, "%s%s", message, ending);
	tool_locate(NULL);
	return status;
}

static void on_reply(struct lcdmux *lcd, const struct lcdmux_reply *reply, void *data)
{
	struct monitor *monitor = data;
	bool is_refused = *lcdmux_reply_code(reply) && lcdmux_reply_status(reply) != -ENOTCONN;

	(void)lcd;
	monitor->awaited--;
	monitor->was_refused |= is_refused && monitor->is_batch;
	for (struct widget *widget = monitor->board->widgets; widget; widget = widget->next) {
		if (widget->serial == lcdmux_reply_serial(reply) && !widget->is_hidden) {
			if (is_refused && !widget->is_refused) {
				tell(widget, EXIT_DONE, lcdmux_reply_message(reply), ". Retrying.");
			}
			widget->is_refused = is_refused;
		}
	}
}

/* Has the daemon judge each widget, in a batch that is never applied. */
static int try_widgets(const struct board *board, struct lcdmux *lcd)
{
	int status = EXIT_DONE;

	for (const struct widget *widget = board->widgets; widget; widget = widget->next) {
		lcdmux_begin(lcd);
		int result = widget_draw(widget, lcd);

		if (result < 0 && result != -ENOTCONN) {
			status = tell(widget, EXIT_REFUSED, lcdmux_error(lcd), "");
		}
		lcdmux_abort(lcd);
	}
	return status;
}

/* Whether the board will draw over that widget at once. */
static bool replaces(const struct board *board, const struct widget *wanted)
{
	for (const struct widget *widget = board->widgets; widget; widget = widget->next) {
		if (strcmp(widget->id, wanted->id) == 0 && widget->display && wanted->display &&
		    strcmp(widget->display, wanted->display) == 0) {
			return widget->turn == 0;
		}
	}
	return false;
}

/* Keeps the board that it has unless the new one is good. A widget of both stays on the glass. */
static int replace_board(struct monitor *monitor, const struct plan *plan, bool must_try)
{
	struct board *board = NULL;
	int status = board_new(&board, plan, &monitor->displays);

	if (status == EXIT_DONE && must_try && (monitor->displays.count || !board->is_dashboard)) {
		status = try_widgets(board, monitor->lcd);
	}
	if (status != EXIT_DONE) {
		board_free(board);
		return status;
	}
	for (const struct widget *old = monitor->board->widgets; old; old = old->next) {
		if (!replaces(board, old)) {
			widget_remove(old, monitor->lcd);
		}
	}
	board_free(monitor->board);
	monitor->board = board;
	return EXIT_DONE;
}

static void reload(struct monitor *monitor)
{
	struct plan plan = *monitor->plan;

	monitor->must_reload = false;
	if (config_read(&plan) == EXIT_DONE && replace_board(monitor, &plan, true) == EXIT_DONE) {
		free(monitor->plan->text);
		*monitor->plan = plan;
		tool_fail(EXIT_DONE, "reloaded");
	} else {
		free(plan.text);
		tool_fail(EXIT_DONE, "the dashboard stays as it was");
	}
}

/* A reload of the daemon may have changed the displays, and a restart has lost the widgets. */
static int follow_displays(struct monitor *monitor)
{
	bool is_new = monitor->is_new_connection;

	monitor->is_new_connection = false;
	monitor->displays_may_differ = false;
	if (is_new) {
		displays_finish(&monitor->displays);
		lcdmux_subscribe(monitor->lcd, "state");
	}
	int changed = displays_update(&monitor->displays, monitor->lcd);

	if (changed < 0 || !(changed || is_new)) {
		return EXIT_DONE;
	}
	int status = replace_board(monitor, monitor->plan, !monitor->has_started);

	if (status == EXIT_DONE && !monitor->has_started && monitor->displays.count == 0) {
		tool_fail(EXIT_DONE, "no display is configured; waiting for one");
	}
	monitor->has_started = true;
	return status;
}

/* These are rare, and may wait for the daemon. */
static int follow_changes(struct monitor *monitor)
{
	int status = EXIT_DONE;

	if (monitor->is_new_connection || monitor->displays_may_differ) {
		lcdmux_pipeline(monitor->lcd, NULL, NULL);
		status = follow_displays(monitor);
	}
	if (monitor->must_reload) {
		lcdmux_pipeline(monitor->lcd, NULL, NULL);
		reload(monitor);
	}
	lcdmux_pipeline(monitor->lcd, on_reply, monitor);
	return status;
}

/* Shows all that is due in one frame; or, if that was refused, as much of it as can be shown. */
static void draw(struct monitor *monitor)
{
	struct lcdmux *lcd = monitor->lcd;
	uint64_t first = lcdmux_serial(lcd);
	size_t count = 0;

	for (struct widget *widget = monitor->board->widgets; widget; widget = widget->next) {
		widget->is_due |= monitor->was_refused && widget->serial;
		widget->serial = 0;
		count += widget->is_due;
	}
	monitor->is_batch = count > 1 && !monitor->was_refused && lcdmux_begin(lcd) == 0;
	monitor->was_refused = false;
	for (struct widget *widget = monitor->board->widgets; widget; widget = widget->next) {
		if (widget->is_due &&
		    (widget->is_hidden ? widget_remove : widget_draw)(widget, lcd) == 0) {
			widget->serial = lcdmux_serial(lcd);
		}
		widget->is_due = false;
	}
	if (monitor->is_batch) {
		lcdmux_commit(lcd);
	}
	monitor->awaited = lcdmux_serial(lcd) - first;
}

static void wait_until(struct monitor *monitor, int64_t due_ms)
{
	struct pollfd waited[] = {
		{ .fd = lcdmux_fd(monitor->lcd), .events = POLLIN },
		{ .fd = monitor->signal_fd, .events = POLLIN },
	};
	int64_t left_ms = due_ms - tool_now_ms();
	struct signalfd_siginfo info;

	poll(waited, ARRAY_SIZE(waited), (int)CLAMP(left_ms, 0, INT_MAX));
	if (waited[0].revents) {
		lcdmux_dispatch(monitor->lcd, 0);
	}
	if (waited[1].revents && read(monitor->signal_fd, &info, sizeof(info)) > 0) {
		monitor->must_reload |= info.ssi_signo == SIGHUP;
		board_reap(monitor->board);
	}
}

static int loop(struct monitor *monitor)
{
	for (;;) {
		int status = monitor->awaited ? EXIT_DONE : follow_changes(monitor);

		if (status != EXIT_DONE) {
			return status;
		}
		int64_t now_ms = tool_now_ms();
		int64_t due_ms = board_update(monitor->board, now_ms);

		if (!monitor->awaited && monitor->displays.count &&
		    now_ms >= monitor->board->starts_ms) {
			draw(monitor);
		}
		wait_until(monitor, due_ms);
	}
}

static int watch_signals(bool reloads)
{
	sigset_t signals;

	signal(SIGCHLD, SIG_DFL);
	sigemptyset(&signals);
	sigaddset(&signals, SIGCHLD);
	if (reloads) {
		sigaddset(&signals, SIGHUP);
	}
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

/* A lone metric that cannot be read is likely a mistake; one among others may yet come. */
static int check_lone_metric(const struct board *board)
{
	const struct source *source = board->sources;

	if (board->is_dashboard || board->widgets->is_template || !source->failed ||
	    !*source->error) {
		return EXIT_DONE;
	}
	return tool_fail(EXIT_REFUSED, "%s", source->error);
}

int monitor_run(struct plan *plan, const char *socket_path, bool reloads)
{
	struct monitor monitor = { .plan = plan, .signal_fd = watch_signals(reloads) };

	monitor.lcd = monitor.signal_fd < 0 ? NULL : lcdmux_new(socket_path);
	if (!monitor.lcd) {
		return tool_fail(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
	lcdmux_on_event(monitor.lcd, on_event, &monitor);
	lcdmux_stay_connected(monitor.lcd, on_connect, &monitor);
	int status = board_new(&monitor.board, plan, &monitor.displays);

	status = status ? status : check_lone_metric(monitor.board);
	status = status ? status : tool_connect(monitor.lcd);
	status = status ? status : loop(&monitor);
	board_free(monitor.board);
	displays_finish(&monitor.displays);
	lcdmux_free(monitor.lcd);
	close(monitor.signal_fd);
	return status;
}

static int check_option_names(const struct board *board)
{
	int status = EXIT_DONE;

	for (const struct widget *widget = board->widgets; widget; widget = widget->next) {
		for (const char **word = widget->options; *word; word++) {
			if (!verb_takes(verb_find(widget_verb(widget)), *word)) {
				status = tell(widget, EXIT_REFUSED, *word,
					      " is no option of this widget; see lcdmon --help");
			}
		}
	}
	return status;
}

int monitor_check(const struct plan *plan, const char *socket_path)
{
	struct lcdmux *lcd = lcdmux_new(socket_path);
	struct displays displays = { 0 };
	struct board *board = NULL;

	if (lcd && lcdmux_connect(lcd, 0) == 0) {
		displays_update(&displays, lcd);
	}
	int status = board_new(&board, plan, &displays);

	if (status == EXIT_DONE) {
		status = displays.count ? try_widgets(board, lcd) : check_option_names(board);
		for (struct source *source = board->sources; source; source = source->next) {
			source_tell(source);
		}
	}
	if (status == EXIT_DONE && !displays.count) {
		tool_fail(EXIT_DONE,
			  "with no display to ask, the values of widget options were not "
			  "checked");
	}
	board_free(board);
	displays_finish(&displays);
	lcdmux_free(lcd);
	return status;
}
