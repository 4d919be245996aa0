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

#include "check.h"

struct monitor {
	struct config *config;
	struct dashboard *dashboard;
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

static void on_connect(struct lcdmux *lcd UNUSED, void *data)
{
	struct monitor *monitor = data;

	monitor->is_new_connection = true;
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event UNUSED, void *data)
{
	struct monitor *monitor = data;

	monitor->displays_may_differ = true;
}

static void on_reply(struct lcdmux *lcd UNUSED, const struct lcdmux_reply *reply, void *data)
{
	struct monitor *monitor = data;
	bool is_refused = *lcdmux_reply_code(reply) && lcdmux_reply_status(reply) != -ENOTCONN;

	monitor->awaited--;
	monitor->was_refused |= is_refused && monitor->is_batch;
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		if (widget->serial == lcdmux_reply_serial(reply) && !widget->is_hidden) {
			if (is_refused && !widget->is_refused) {
				widget_fail(widget, EXIT_DONE, lcdmux_reply_message(reply),
					    ". Retrying.");
			}
			widget->is_refused = is_refused;
		}
	}
}

/* Whether the dashboard will draw over that widget at once. */
static bool replaces(const struct dashboard *dashboard, const struct widget *wanted)
{
	for (const struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		if (strcmp(widget->id, wanted->id) == 0 && widget->display && wanted->display &&
		    strcmp(widget->display, wanted->display) == 0) {
			return !widget->is_hidden;
		}
	}
	return false;
}

/* Keeps the old one unless the new one is good. A widget of both stays on the glass. */
static int replace_dashboard(struct monitor *monitor, const struct config *config, bool must_check)
{
	struct dashboard *dashboard = config_build(config, &monitor->displays);
	int status = dashboard ? EXIT_DONE : EXIT_USAGE;

	if (dashboard && must_check && (monitor->displays.count || dashboard->is_one_call)) {
		status = check_widgets(dashboard, monitor->lcd);
	}
	if (status != EXIT_DONE) {
		dashboard_free(dashboard);
		return status;
	}
	for (const struct widget *old = monitor->dashboard->widgets; old; old = old->next) {
		if (!replaces(dashboard, old)) {
			widget_remove(old, monitor->lcd);
		}
	}
	dashboard_free(monitor->dashboard);
	monitor->dashboard = dashboard;
	return EXIT_DONE;
}

static void reload(struct monitor *monitor)
{
	struct config config = *monitor->config;

	monitor->must_reload = false;
	if (config_read(&config) == EXIT_DONE &&
	    replace_dashboard(monitor, &config, true) == EXIT_DONE) {
		free(monitor->config->text);
		*monitor->config = config;
		tool_fail(EXIT_DONE, "reloaded");
	} else {
		free(config.text);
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
	int status = replace_dashboard(monitor, monitor->config, !monitor->has_started);

	if (status == EXIT_DONE && monitor->displays.count == 0) {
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

	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		widget->is_due |= monitor->was_refused && widget->serial;
		widget->serial = 0;
		count += widget->is_due;
	}
	monitor->is_batch = count > 1 && !monitor->was_refused && lcdmux_begin(lcd) == 0;
	monitor->was_refused = false;
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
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
		dashboard_reap(monitor->dashboard);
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
		int64_t due_ms = dashboard_update(monitor->dashboard, now_ms);

		if (!monitor->awaited && monitor->displays.count &&
		    now_ms >= monitor->dashboard->first_frame_ms) {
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
static int check_lone_metric(const struct dashboard *dashboard)
{
	bool is_lone = dashboard->is_one_call && !dashboard->widgets->is_template;

	return is_lone && !source_check(dashboard->sources) ? EXIT_REFUSED : EXIT_DONE;
}

int monitor_run(struct config *config, const char *socket_path, bool reloads)
{
	struct monitor monitor = { .config = config, .signal_fd = watch_signals(reloads) };

	monitor.lcd = monitor.signal_fd < 0 ? NULL : lcdmux_new(socket_path);
	if (!monitor.lcd) {
		return tool_fail(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
	lcdmux_on_event(monitor.lcd, on_event, &monitor);
	lcdmux_stay_connected(monitor.lcd, on_connect, &monitor);
	monitor.dashboard = config_build(config, &monitor.displays);
	int status = monitor.dashboard ? check_lone_metric(monitor.dashboard) : EXIT_USAGE;

	status = status ? status : tool_connect(monitor.lcd);
	status = status ? status : loop(&monitor);
	dashboard_free(monitor.dashboard);
	displays_finish(&monitor.displays);
	lcdmux_free(monitor.lcd);
	close(monitor.signal_fd);
	return status;
}
