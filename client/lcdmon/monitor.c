/* SPDX-License-Identifier: MIT */
#include "monitor.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "check.h"

#define SOON_MS 1100

struct monitor {
	struct config *config;
	struct dashboard *dashboard;
	struct displays displays;
	struct lcdmux *lcd;
	int signal_fd;
	int64_t connected_ms;

	size_t awaited; /* replies; nothing more is sent until they have come */
	bool is_batch;
	bool was_refused; /* a part of that batch, and so all of it */
	bool displays_may_differ;
	bool must_reload;
	bool has_new_widgets;
	bool has_started;
};

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event UNUSED, void *data)
{
	struct monitor *monitor = data;

	monitor->displays_may_differ = true;
}

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct monitor *monitor = data;

	monitor->connected_ms = tool_now_ms();
	monitor->displays.count = 0;
	on_event(lcd, NULL, data);
}

static void on_reply(struct lcdmux *lcd UNUSED, const struct lcdmux_reply *reply, void *data)
{
	struct monitor *monitor = data;
	bool is_refused = *lcdmux_reply_code(reply) && lcdmux_reply_status(reply) != -ENOTCONN;

	monitor->awaited--;
	monitor->was_refused |= is_refused && monitor->is_batch;
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		if (widget->serial != lcdmux_reply_serial(reply)) {
			continue;
		}
		if (is_refused && !widget->is_refused) {
			tool_locate(widget->origin);
			tool_fail(EXIT_DONE, "%s. Retrying.", lcdmux_reply_message(reply));
			tool_locate(NULL);
		}
		widget->is_refused = is_refused;
	}
}

/* Keeps the old one unless the new one is good. A widget of both stays on the glass. */
static int replace_dashboard(struct monitor *monitor, const struct config *config, bool is_reload)
{
	struct dashboard *dashboard = config_build(config, &monitor->displays);
	int status = dashboard ? EXIT_DONE : EXIT_USAGE;

	if (dashboard && (is_reload || !monitor->has_started) &&
	    (monitor->displays.count || dashboard->is_one_call)) {
		status = check_widgets(dashboard, monitor->lcd);
	}
	if (status != EXIT_DONE) {
		dashboard_free(dashboard);
		return status;
	}
	dashboard_take_over(dashboard, monitor->dashboard, is_reload);
	for (const struct widget *old = monitor->dashboard->widgets; old; old = old->next) {
		struct widget *same = dashboard_find(dashboard, old->id, old->display);

		if (!same || same->is_hidden) {
			lcdmux_request(monitor->lcd, "remove %s display=%s", old->id, old->display);
		} else if (!is_reload) {
			bool is_there = old->sent_ms >= monitor->connected_ms &&
					displays_find(&monitor->displays, old->display);

			same->is_warned_of = old->is_warned_of;
			/* A graph would take its last sample twice. */
			same->sent_ms = is_there && same->form == FORM_GRAPH ? old->sent_ms : 0;
			same->is_due = !same->sent_ms || old->is_due;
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

/* A reload of the daemon may have changed displays or fonts, and a restart loses the widgets. */
static int follow_displays(struct monitor *monitor)
{
	monitor->displays_may_differ = false;
	if (lcdmux_subscribe(monitor->lcd, "state") < 0 ||
	    displays_update(&monitor->displays, monitor->lcd) < 0) {
		return EXIT_DONE;
	}
	int status = replace_dashboard(monitor, monitor->config, false);

	if (status == EXIT_DONE && monitor->displays.count == 0) {
		tool_fail(EXIT_DONE, "no display is configured; waiting for one");
	}
	monitor->has_started = true;
	return status;
}

/* These are rare, and may wait for the daemon. */
static int follow_changes(struct monitor *monitor)
{
	lcdmux_pipeline(monitor->lcd, NULL, NULL);
	if (monitor->has_new_widgets) {
		monitor->has_new_widgets = false;
		check_seen(monitor->dashboard, &monitor->displays, monitor->lcd);
	}
	int status = monitor->displays_may_differ ? follow_displays(monitor) : EXIT_DONE;

	if (monitor->must_reload) {
		reload(monitor);
	}
	lcdmux_pipeline(monitor->lcd, on_reply, monitor);
	return status;
}

static void open_batch(struct monitor *monitor, bool was_refused)
{
	monitor->is_batch = !was_refused && (monitor->is_batch || lcdmux_begin(monitor->lcd) == 0);
}

/*
 * Shows all that has changed in one frame, and with one write; or, if that was refused, as much of
 * it as can be shown.
 */
static void draw(struct monitor *monitor, int64_t now_ms)
{
	struct lcdmux *lcd = monitor->lcd;
	uint64_t first = lcdmux_serial(lcd);
	bool was_refused = monitor->was_refused;

	monitor->is_batch = monitor->was_refused = false;
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		bool is_lost = was_refused && widget->serial;

		widget->has_options &= !is_lost && !widget->is_refused;
		widget->serial = 0;
		if (widget->is_hidden && widget->sent_ms) {
			open_batch(monitor, was_refused);
			lcdmux_request(lcd, "remove %s display=%s", widget->id, widget->display);
			widget->sent_ms = 0;
			widget->has_options = false;
		} else if (!widget->is_hidden && (widget->is_due || is_lost)) {
			widget->is_new |= !widget->sent_ms;
			monitor->has_new_widgets |= widget->is_new;
			if (widget_take_news(widget, now_ms)) {
				open_batch(monitor, was_refused);
				widget->has_options = widget_draw(widget, lcd) == 0;
				widget->serial = lcdmux_serial(lcd);
			}
		}
		widget->is_due = false;
	}
	if (monitor->is_batch) {
		lcdmux_commit(lcd);
	}
	monitor->awaited = lcdmux_serial(lcd) - first;
	if (monitor->awaited) {
		lcdmux_dispatch(lcd, 0);
	}
}

/* Replies to mere updates are left for the next tick, if that is soon, which saves a waking. */
static void wait_until(struct monitor *monitor, int64_t due_ms, bool has_drawn)
{
	int left_ms = (int)(due_ms - tool_now_ms());
	bool defers =
		has_drawn && monitor->awaited && !monitor->has_new_widgets && left_ms <= SOON_MS;
	struct pollfd waited[] = {
		{ .fd = defers ? -1 : lcdmux_fd(monitor->lcd), .events = POLLIN },
		{ .fd = monitor->signal_fd, .events = POLLIN },
	};
	struct signalfd_siginfo info;

	poll(waited, ARRAY_SIZE(waited), MAX(left_ms, 0));
	if (defers || waited[0].revents) {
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
		bool may_draw = !monitor->awaited && monitor->displays.count &&
				now_ms >= monitor->dashboard->next_frame_ms;

		if (may_draw) {
			draw(monitor, now_ms);
		}
		wait_until(monitor, due_ms, may_draw);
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

	return is_lone && !source_check(dashboard->widgets->parts->source) ? EXIT_REFUSED
									   : EXIT_DONE;
}

int monitor_run(struct config *config, const char *socket_path, bool reloads)
{
	struct monitor monitor = { .config = config, .signal_fd = watch_signals(reloads) };

	monitor.lcd = monitor.signal_fd < 0 ? NULL : lcdmux_new(socket_path);
	if (!monitor.lcd) {
		return tool_fail(EXIT_REFUSED, "cannot start: %s", strerror(errno));
	}
	monitor.displays.lcd = monitor.lcd;
	lcdmux_on_event(monitor.lcd, on_event, &monitor);
	lcdmux_stay_connected(monitor.lcd, on_connect, &monitor);
	monitor.dashboard = config_build(config, &monitor.displays);
	int status = monitor.dashboard ? check_lone_metric(monitor.dashboard) : EXIT_USAGE;

	status = status ? status : tool_connect(monitor.lcd);
	status = status ? status : loop(&monitor);
	dashboard_free(monitor.dashboard);
	free(monitor.displays.list);
	lcdmux_free(monitor.lcd);
	close(monitor.signal_fd);
	return status;
}
