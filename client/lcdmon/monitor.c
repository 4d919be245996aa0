/* SPDX-License-Identifier: MIT */
#include "monitor.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "check.h"
#include "common/signals.h"

/* Whole widgets go in one batch, unless the one before was refused for the sake of some part. */
enum batch {
	BATCH_NONE,
	BATCH_BEGUN,
	BATCH_REFUSED,
};

struct monitor {
	struct config *config;
	struct dashboard *dashboard;
	struct displays displays;
	struct lcdmux *lcd;
	int signal_fd;

	size_t awaited;   /* replies; nothing more is sent until they have come */
	enum batch batch; /* of the latest frame */
	bool displays_may_differ;
	bool must_reload;
	bool has_new_widgets;
	bool has_started;
};

/* After the refusal of a mere value too, all is sent whole, and the replies name the widget. */
static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event UNUSED, void *data)
{
	struct monitor *monitor = data;

	monitor->displays_may_differ = true;
}

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct monitor *monitor = data;

	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		widget->presence = PRESENCE_ABSENT;
	}
	monitor->displays.count = 0;
	on_event(lcd, NULL, data);
}

static void on_reply(struct lcdmux *lcd UNUSED, const struct lcdmux_reply *reply, void *data)
{
	struct monitor *monitor = data;
	bool is_refused = *lcdmux_reply_code(reply) && lcdmux_reply_status(reply) != -ENOTCONN;

	monitor->awaited--;
	if (is_refused && monitor->batch == BATCH_BEGUN) {
		monitor->batch = BATCH_REFUSED;
	}
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		if (widget->sent.serial != lcdmux_reply_serial(reply)) {
			continue;
		}
		if (is_refused && !widget->sent.is_refused && !widget->is_hidden) {
			tool_warn(widget->origin, "%s. Retrying.", lcdmux_reply_message(reply));
		}
		widget->sent.is_refused = is_refused;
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

		if (!same) {
			lcdmux_request(monitor->lcd, "remove %s display=%s", old->id, old->display);
			continue;
		}
		if (!is_reload && old->sight == SIGHT_WARNED_OF) {
			same->sight = SIGHT_WARNED_OF;
		}
		/* A graph that was sent at once would take its last sample twice. */
		bool waits = !is_reload && same->form == FORM_GRAPH;

		if (same->traits && old->presence != PRESENCE_ABSENT) {
			same->presence = waits ? old->presence : PRESENCE_UNKNOWN;
			same->sent.readings = old->sent.readings;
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
	    !displays_update(&monitor->displays, monitor->lcd)) {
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
		check_seen(monitor->dashboard, monitor->lcd);
	}
	int status = monitor->displays_may_differ ? follow_displays(monitor) : EXIT_DONE;

	if (monitor->must_reload) {
		reload(monitor);
	}
	lcdmux_pipeline(monitor->lcd, on_reply, monitor);
	return status;
}

/*
 * Sends all that has changed with one write. Mere values need no reply and no batch: the daemon
 * reads on before it composes, and one that came a frame late would do no harm.
 */
static void draw(struct monitor *monitor, int64_t now_ms)
{
	struct lcdmux *lcd = monitor->lcd;
	uint64_t first = lcdmux_serial(lcd);
	bool was_refused = monitor->batch == BATCH_REFUSED;
	struct arena arena = { 0 };

	monitor->batch = BATCH_NONE;
	for (struct widget *widget = monitor->dashboard->widgets; widget; widget = widget->next) {
		if (was_refused && widget->sent.serial) {
			widget->presence = PRESENCE_UNKNOWN;
		}
		const char **news = widget_take_news(widget, now_ms, &arena);
		bool is_quiet = widget->sent.is_value && monitor->batch == BATCH_NONE;

		widget->sent.serial = 0;
		if (!news) {
			continue;
		}
		if (!is_quiet && !was_refused && monitor->batch == BATCH_NONE &&
		    lcdmux_begin(lcd) == 0) {
			monitor->batch = BATCH_BEGUN;
		}
		if ((is_quiet ? lcdmux_post : lcdmux_request_words)(lcd, news) < 0) {
			widget->presence = PRESENCE_UNKNOWN;
		}
		widget->sent.serial = is_quiet ? 0 : lcdmux_serial(lcd);
		monitor->has_new_widgets |= !is_quiet && widget->sight == SIGHT_UNCHECKED;
	}
	arena_finish(&arena);
	if (monitor->batch == BATCH_BEGUN) {
		lcdmux_commit(lcd);
	}
	monitor->awaited = lcdmux_serial(lcd) - first;
	lcdmux_flush(lcd);
}

static void wait_until(struct monitor *monitor, int64_t due_ms)
{
	int left_ms = (int)(due_ms - tool_now_ms());
	struct pollfd waited[] = {
		{ .fd = lcdmux_fd(monitor->lcd), .events = POLLIN },
		{ .fd = monitor->signal_fd, .events = POLLIN },
	};

	poll(waited, ARRAY_SIZE(waited), MAX(left_ms, 0));
	if (waited[0].revents) {
		lcdmux_dispatch(monitor->lcd, 0);
	}
	if (waited[1].revents) {
		monitor->must_reload |= signals_take(monitor->signal_fd) == SIGHUP;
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
		    now_ms >= monitor->dashboard->next_frame_ms) {
			draw(monitor, now_ms);
		}
		wait_until(monitor, due_ms);
	}
}

/* A lone metric that cannot be read is likely a mistake; one among others may yet come. */
static int check_lone_metric(const struct dashboard *dashboard)
{
	bool is_lone = dashboard->is_one_call && !dashboard->widgets->opening;

	return is_lone && !source_check(dashboard->widgets->parts->source) ? EXIT_REFUSED
									   : EXIT_DONE;
}

int monitor_run(struct config *config, const char *socket_path, bool reloads)
{
	struct monitor monitor = { .config = config,
				   .signal_fd =
					   signals_open(SIGNALS(SIGCHLD, reloads ? SIGHUP : 0)) };

	signal(SIGCHLD, SIG_DFL);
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
