/* SPDX-License-Identifier: MIT */
#include "daemon.h"

#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/log.h"
#include "common/signals.h"
#include "input/input.h"
#include "server/keypad.h"
#include "server/lcdproc/lcdproc.h"
#include "server/listener.h"
#include "server/native/kept.h"
#include "server/native/protocol.h"
#include "server/night.h"
#include "server/systemd.h"
#include "server/timer.h"
#include "server/unix_socket.h"

#define SOCKET_NAME "lcdmux.sock"
#define SYSTEM_SOCKET_FOLDER "/run/lcdmux"

/* Beside the connections: devices, keys, files and the loop's own. */
#define OTHER_DESCRIPTORS 512

struct daemon {
	const struct daemon_options *options;
	struct config *config;
	struct event_base *base;
	int signal_fd;
	struct event *signal;
	struct compositor *compositor;
	struct connections connections;
	bool has_socket;
	struct unix_socket socket;
	struct listener *listener;
	struct lcdproc *lcdproc;
	struct night_clock *night_clock;
	struct kept_file *kept_file;
	struct input *input;
	struct event *watchdog;
};

struct config *daemon_load_config(const struct daemon_options *options)
{
	struct config *config;
	struct error error;
	int result = options->config_path
			     ? config_load(options->config_path, options->simulate, &config, &error)
			     : config_load_showcase(&config, &error);

	if (result < 0) {
		log_line("%s", error.text);
		return NULL;
	}
	return config;
}

static const char *environment(const char *name)
{
	const char *value = getenv(name);

	return value && *value ? value : NULL;
}

static void choose_socket_path(const struct daemon *daemon, const struct config *config,
			       char path[PATH_MAX])
{
	const char *const choices[] = { daemon->options->socket_path, environment("LCDMUX_SOCKET"),
					config->socket };
	const char *runtime = environment("XDG_RUNTIME_DIR");

	for (size_t i = 0; i < ARRAY_SIZE(choices); i++) {
		if (choices[i]) {
			snprintf(path, PATH_MAX, "%s", choices[i]);
			return;
		}
	}
	snprintf(path, PATH_MAX, "%s/" SOCKET_NAME, runtime ? runtime : SYSTEM_SOCKET_FOLDER);
}

static int open_socket(struct daemon *daemon, struct error *error)
{
	char path[PATH_MAX];
	int fd = systemd_socket();

	choose_socket_path(daemon, daemon->config, path);
	fd = fd >= 0 ? unix_socket_adopt(&daemon->socket, fd, error)
		     : unix_socket_listen(&daemon->socket, path, daemon->config->socket_group,
					  error);
	if (fd < 0) {
		return fd;
	}
	daemon->has_socket = true;
	daemon->listener =
		listener_new(&daemon->connections, fd, &native_protocol, daemon->compositor);
	return daemon->listener ? 0 : error_no_memory(error);
}

static void on_key(struct stroke *stroke, enum stroke_step step, void *data)
{
	keypad_stroke(data, stroke, step);
	compositor_flush(data);
}

static void on_button(void *data, const struct display_config *display, unsigned button,
		      enum key_motion motion)
{
	const struct daemon *daemon = data;

	if (daemon->input) {
		input_move_button(daemon->input, display, button, motion);
	}
}

static void watch_keys(struct daemon *daemon)
{
	daemon->input = input_new(daemon->base, daemon->config, on_key, daemon->compositor);
	if (!daemon->input) {
		log_line("out of memory; keys will not work until the next reload");
	}
}

static void log_displays(const struct daemon *daemon, const char *what)
{
	const struct config *config = daemon->config;
	const char *path = daemon->socket.address.sun_path;

	if (config->display_count == 0) {
		log_line("%s on %s with no display; add one to %s and reload", what, path,
			 daemon->options->config_path);
	} else {
		log_line("%s on %s with %zu display%s", what, path, config->display_count,
			 config->display_count > 1 ? "s" : "");
	}
}

/* Whatever can fail comes before anything changes. */
static int change_over(struct daemon *daemon, const struct config *config, struct error *error)
{
	char path[PATH_MAX];
	int result = lcdproc_prepare(daemon->lcdproc, &config->lcdproc, error);

	if (result == 0) {
		result = unix_socket_set_group(&daemon->socket, config->socket_group, error);
	}
	if (result == 0) {
		result = compositor_configure(daemon->compositor, config, error);
	}
	if (result < 0) {
		lcdproc_abandon(daemon->lcdproc);
		return result;
	}
	lcdproc_configure(daemon->lcdproc, &config->lcdproc);
	choose_socket_path(daemon, config, path);
	if (daemon->socket.made && strcmp(path, daemon->socket.address.sun_path) != 0) {
		log_line("the socket moves to %s at the next start", path);
	}
	return 0;
}

static void reload(struct daemon *daemon)
{
	struct config *config = daemon_load_config(daemon->options);
	struct error error;

	if (config && change_over(daemon, config, &error) < 0) {
		log_line("%s", error.text);
		config_free(config);
		config = NULL;
	}
	if (!config) {
		log_line("not reloaded; the old configuration stays in force");
		return;
	}
	input_free(daemon->input);
	config_free(daemon->config);
	daemon->config = config;
	watch_keys(daemon);
	compositor_flush(daemon->compositor);
	log_displays(daemon, "reloaded");
}

static void on_signal(evutil_socket_t fd, short what UNUSED, void *data)
{
	struct daemon *daemon = data;
	int number = signals_take(fd);

	if (number == SIGHUP) {
		reload(daemon);
	} else if (number) {
		event_base_loopbreak(daemon->base);
	}
}

/* Not libevent's signals, which need a handler: ThreadSanitizer at times fails to call one. */
static int watch_signals(struct daemon *daemon)
{
	daemon->signal_fd = signals_open(SIGNALS(SIGTERM, SIGINT, SIGHUP));
	if (daemon->signal_fd < 0) {
		return -errno;
	}
	daemon->signal =
		event_new(daemon->base, daemon->signal_fd, EV_READ | EV_PERSIST, on_signal, daemon);
	return daemon->signal && event_add(daemon->signal, NULL) == 0 ? 0 : -ENOMEM;
}

static int make_loop(struct daemon *daemon)
{
	struct event_config *config = event_config_new();

	if (!config) {
		return -ENOMEM;
	}
	event_config_set_flag(config,
			      EVENT_BASE_FLAG_PRECISE_TIMER | EVENT_BASE_FLAG_NO_CACHE_TIME);
	daemon->base = event_base_new_with_config(config);
	event_config_free(config);
	if (!daemon->base || watch_signals(daemon) < 0) {
		return -ENOMEM;
	}
	daemon->compositor = compositor_new(daemon->base);
	daemon->connections.compositor = daemon->compositor;
	daemon->lcdproc = daemon->compositor ? lcdproc_new(&daemon->connections) : NULL;
	daemon->night_clock = daemon->lcdproc ? night_clock_new(daemon->compositor) : NULL;
	return daemon->night_clock ? 0 : -ENOMEM;
}

static void raise_descriptor_limit(void)
{
	struct rlimit limit;

	if (getrlimit(RLIMIT_NOFILE, &limit) == 0 &&
	    limit.rlim_cur < MAX_CONNECTIONS + OTHER_DESCRIPTORS) {
		limit.rlim_cur = MIN(limit.rlim_max, MAX_CONNECTIONS + OTHER_DESCRIPTORS);
		setrlimit(RLIMIT_NOFILE, &limit);
	}
}

/* The socket comes first: a second daemon must give up before it touches a pin. */
static int start(struct daemon *daemon, struct error *error)
{
	signal(SIGPIPE, SIG_IGN);
	raise_descriptor_limit();
	if (make_loop(daemon) < 0) {
		return error_set(error, -ENOMEM, "out of memory or descriptors");
	}
	daemon->compositor->button_moved = on_button;
	daemon->compositor->button_data = daemon;

	int result = open_socket(daemon, error);

	if (result == 0) {
		result = lcdproc_prepare(daemon->lcdproc, &daemon->config->lcdproc, error);
	}
	if (result == 0) {
		result = compositor_configure(daemon->compositor, daemon->config, error);
	}
	if (result < 0) {
		return result;
	}
	lcdproc_configure(daemon->lcdproc, &daemon->config->lcdproc);
	daemon->kept_file = kept_file_new(daemon->compositor, daemon->socket.address.sun_path);
	if (!daemon->kept_file) {
		return error_no_memory(error);
	}
	log_displays(daemon, "listening");
	watch_keys(daemon);
	daemon->watchdog = systemd_watchdog_new(daemon->compositor);
	compositor_flush(daemon->compositor);
	return 0;
}

/* The socket's lock goes last: the next daemon must not start while this one holds the pins. */
static void finish(struct daemon *daemon)
{
	event_discard(daemon->watchdog);
	input_free(daemon->input);
	night_clock_free(daemon->night_clock);
	lcdproc_free(daemon->lcdproc);
	listener_free(daemon->listener);
	connections_close(&daemon->connections, NULL);
	if (daemon->kept_file) {
		kept_file_free(daemon->kept_file);
	}
	if (daemon->compositor) {
		compositor_free(daemon->compositor);
	}
	if (daemon->has_socket) {
		unix_socket_finish(&daemon->socket);
	}
	event_discard(daemon->signal);
	if (daemon->signal_fd >= 0) {
		close(daemon->signal_fd);
	}
	if (daemon->base) {
		event_base_free(daemon->base);
	}
	config_free(daemon->config);
}

int daemon_run(const struct daemon_options *options)
{
	struct daemon daemon = { .options = options,
				 .config = daemon_load_config(options),
				 .signal_fd = -1 };
	struct error error;

	if (!daemon.config) {
		return -EINVAL;
	}
	int result = start(&daemon, &error);

	if (result < 0) {
		log_line("%s", error.text);
	} else {
		systemd_notify("READY=1");
		event_base_dispatch(daemon.base);
		systemd_notify("STOPPING=1");
	}
	finish(&daemon);
	return result;
}
