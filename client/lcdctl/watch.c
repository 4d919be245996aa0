/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "commands.h"
#include "json.h"
#include "terminal.h"

/* Faster than liquid crystal can follow, and slow enough for a terminal over ssh. */
#define FRAME_MS 50

/* Room for a 128-dot display in half blocks. */
#define PLAIN_COLUMNS 132

struct watch {
	struct session *session;
	bool live; /* on a terminal */
	struct terminal terminal;
	int frames_left; /* or -1 */
	bool stale;
	bool connected;
	int64_t next_frame_ms;
	struct glass *glasses; /* as last shown */
	size_t count;
};

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct watch *watch = data;

	lcdmux_subscribe(lcd, "frames");
	lcdmux_subscribe(lcd, "state");
	watch->stale = true;
}

static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	struct watch *watch = data;

	(void)lcd;
	(void)event;
	watch->stale = true;
}

/* A display that goes between two requests, alone or with the daemon, is left out. */
static size_t read_glasses(struct session *session, struct glass **glasses)
{
	struct display *displays;
	size_t listed;
	size_t count = 0;

	displays_read(session->lcd, session->display, &displays, &listed);
	*glasses = tool_alloc(listed * sizeof(**glasses));
	for (size_t i = 0; i < listed; i++) {
		struct glass *glass = &(*glasses)[count];

		glass->display = displays[i];
		if (glass_read(session->lcd, glass, displays[i].dots) == 0) {
			count++;
		}
	}
	free(displays);
	return count;
}

static void print_json(struct session *session, const struct glass *glasses, size_t count)
{
	putchar('[');
	for (size_t i = 0; i < count; i++) {
		lcdmux_request(session->lcd, "dump display=%s", glasses[i].display.name);
		fputs(i ? ",{\"display\":" : "{\"display\":", stdout);
		json_print_string(glasses[i].display.name);
		printf(",\"state\":\"%s\",", glasses[i].display.online ? "online" : "offline");
		json_print_dump(lcdmux_last_reply(session->lcd));
		putchar('}');
	}
	puts("]");
}

static void show(struct watch *watch)
{
	const char *note = lcdmux_connected(watch->session->lcd) ? "Waiting for a display..."
								 : "Waiting for the daemon...";
	const struct panel_style plain = { PLAIN_COLUMNS, INT_MAX, false, "\n" };

	if (watch->live) {
		terminal_show(&watch->terminal, watch->glasses, watch->count, note);
	} else if (watch->count == 0) {
		tool_fail(EXIT_DONE, "%s", note);
	} else if (watch->session->json) {
		print_json(watch->session, watch->glasses, watch->count);
	} else {
		panels_print(watch->glasses, watch->count, &plain);
		puts("\n");
	}
}

static void update(struct watch *watch)
{
	struct glass *glasses;
	size_t count = read_glasses(watch->session, &glasses);
	bool same = watch->glasses && count == watch->count &&
		    memcmp((void *)glasses, (void *)watch->glasses, count * sizeof(*glasses)) == 0;

	free(watch->glasses);
	watch->glasses = glasses;
	watch->count = count;
	watch->stale = false;
	watch->next_frame_ms = tool_now_ms() + FRAME_MS;
	if (!same) {
		show(watch);
		watch->frames_left -= count > 0 && watch->frames_left > 0;
	}
}

/* Returns whether to carry on. */
static bool handle_signal(struct watch *watch, int signal_fd)
{
	struct signalfd_siginfo info;

	if (read(signal_fd, &info, sizeof(info)) != sizeof(info)) {
		return true;
	}
	if (info.ssi_signo == SIGTSTP) {
		terminal_finish(&watch->terminal);
		raise(SIGSTOP);
		terminal_init(&watch->terminal);
	} else if (info.ssi_signo == SIGWINCH) {
		terminal_clear(&watch->terminal);
	} else {
		return false;
	}
	show(watch);
	return true;
}

static void run(struct watch *watch, int signal_fd)
{
	struct lcdmux *lcd = watch->session->lcd;
	struct pollfd fds[] = { { lcdmux_fd(lcd), POLLIN, 0 }, { signal_fd, POLLIN, 0 } };

	while (watch->frames_left != 0 && fflush(stdout) == 0) {
		int64_t wait_ms = watch->next_frame_ms - tool_now_ms();

		if (watch->stale && wait_ms <= 0) {
			update(watch);
			continue;
		}
		poll(fds, ARRAY_SIZE(fds), watch->stale ? (int)wait_ms : -1);
		if (fds[1].revents && !handle_signal(watch, signal_fd)) {
			break;
		}
		lcdmux_dispatch(lcd, 0);
		watch->stale |= watch->connected != lcdmux_connected(lcd);
		watch->connected = lcdmux_connected(lcd);
	}
}

static int catch_signals(bool live)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	if (live) {
		sigaddset(&signals, SIGQUIT);
		sigaddset(&signals, SIGTSTP);
		sigaddset(&signals, SIGWINCH);
	}
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
}

int command_watch(struct session *session, const struct call *call)
{
	struct watch watch = {
		.session = session,
		.live = !session->json && terminal_is_present(),
		.frames_left = -1,
		.connected = true,
	};
	int status = words_take_int(call->words, "frames", 1, INT_MAX, &watch.frames_left);

	if (status == EXIT_DONE) {
		status = words_check_none(call->words);
	}
	if (status == EXIT_DONE) {
		status = session_open(session);
	}
	if (status == EXIT_DONE) {
		status = session_settle(session);
	}
	if (status != EXIT_DONE) {
		return status;
	}
	int signal_fd = catch_signals(watch.live);

	if (signal_fd < 0) {
		return tool_fail(EXIT_REFUSED, "cannot catch signals: %s", strerror(errno));
	}
	/* A frame then reaches the terminal in few writes, and does not flicker. */
	setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
	lcdmux_on_event(session->lcd, on_event, &watch);
	lcdmux_stay_connected(session->lcd, on_connect, &watch);
	on_connect(session->lcd, &watch);
	if (watch.live) {
		terminal_init(&watch.terminal);
	}
	run(&watch, signal_fd);
	if (watch.live) {
		terminal_finish(&watch.terminal);
	}
	free(watch.glasses);
	close(signal_fd);
	return EXIT_DONE;
}
