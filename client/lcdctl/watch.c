/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "common/signals.h"
#include "json.h"
#include "terminal.h"

/* Faster than liquid crystal can follow, and slow enough for a terminal over ssh. */
#define FRAME_MS 50

/* A printer's line. Wider displays come in Braille, which fits the widest. */
#define PLAIN_COLUMNS 132
_Static_assert(BITMAP_MAX_SIDE / 2 + 2 <= PLAIN_COLUMNS, "a display would be cut off");

struct watch {
	struct session *session;
	bool live; /* on a terminal */
	int wants_keys;
	struct terminal terminal;
	int frames_left; /* or -1 */
	bool stale;
	bool connected;
	int64_t next_frame_ms;
	struct snapshot *snapshots; /* as last shown */
	size_t count;
};

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct watch *watch = data;

	lcdmux_subscribe(lcd, "frames");
	lcdmux_subscribe(lcd, "state");
	watch->stale = true;
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event UNUSED, void *data)
{
	struct watch *watch = data;

	watch->stale = true;
}

static void print_json(struct session *session, const struct snapshot *snapshots, size_t count)
{
	putchar('[');
	for (size_t i = 0; i < count; i++) {
		lcdmux_request(session->lcd, "dump display=%s", snapshots[i].display.name);
		fputs(i ? ",{\"display\":" : "{\"display\":", stdout);
		json_print_string(snapshots[i].display.name);
		printf(",\"state\":\"%s\",", snapshots[i].display.online ? "online" : "offline");
		json_print_dump(lcdmux_last_reply(session->lcd));
		putchar('}');
	}
	puts("]");
}

static void show(struct watch *watch)
{
	const char *note = lcdmux_connected(watch->session->lcd) ? "Waiting for a display..."
								 : "Waiting for the daemon...";
	const struct view_style plain = { PLAIN_COLUMNS, INT_MAX, false, "\n" };

	if (watch->live) {
		terminal_show(&watch->terminal, watch->snapshots, watch->count, note);
	} else if (watch->count == 0) {
		tool_fail(EXIT_DONE, "%s", note);
	} else if (watch->session->json) {
		print_json(watch->session, watch->snapshots, watch->count);
	} else {
		text_view_print(watch->snapshots, watch->count, &plain);
		puts("\n");
	}
}

static void update(struct watch *watch)
{
	struct snapshot *snapshots;
	size_t count = snapshots_read(watch->session, &snapshots);
	bool same = watch->snapshots && count == watch->count &&
		    snapshots_equal(snapshots, watch->snapshots, count);

	free(watch->snapshots);
	watch->snapshots = snapshots;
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
	int number = signals_take(signal_fd);

	if (!number) {
		return true;
	}
	if (number == SIGTSTP) {
		terminal_finish(&watch->terminal);
		raise(SIGSTOP);
		terminal_init(&watch->terminal, watch->wants_keys);
	} else if (number == SIGWINCH) {
		terminal_clear(&watch->terminal);
	} else if (number != SIGTTOU) {
		return false;
	}
	show(watch);
	return true;
}

static void press_typed_keys(struct watch *watch)
{
	const struct session *session = watch->session;

	for (const char *name; (name = terminal_read_key(&watch->terminal));) {
		lcdmux_request(session->lcd, "key %s display=%s", name,
			       session->display ? session->display : "");
	}
}

static void run(struct watch *watch, int signal_fd)
{
	struct lcdmux *lcd = watch->session->lcd;

	while (watch->frames_left != 0 && fflush(stdout) == 0) {
		struct pollfd fds[] = {
			{ lcdmux_fd(lcd), POLLIN, 0 },
			{ signal_fd, POLLIN, 0 },
			{ watch->terminal.has_keys ? STDIN_FILENO : -1, POLLIN, 0 },
		};
		int64_t wait_ms = watch->next_frame_ms - tool_now_ms();

		if (watch->stale && wait_ms <= 0) {
			update(watch);
			continue;
		}
		poll(fds, ARRAY_SIZE(fds), watch->stale ? (int)wait_ms : -1);
		if (fds[1].revents && !handle_signal(watch, signal_fd)) {
			break;
		}
		press_typed_keys(watch);
		lcdmux_dispatch(lcd, 0);
		watch->stale |= watch->connected != lcdmux_connected(lcd);
		watch->connected = lcdmux_connected(lcd);
	}
}

void command_watch(struct session *session, const struct call *call)
{
	struct watch watch = {
		.session = session,
		.live = !session->json && terminal_is_present(),
		.wants_keys = true,
		.frames_left = -1,
		.connected = true,
	};

	require(words_take_int(call->options, "frames", 1, INT_MAX, &watch.frames_left));
	require(words_take_choice(call->options, "keys", WORDS("no", "yes"), &watch.wants_keys));
	require(words_check_none(call->options));
	session_open(session);
	session_sync_if_online(session);
	/* SIGTTOU would be a second stop, which one `fg` cannot end. */
	int signal_fd = signals_open(
		watch.live ? SIGNALS(SIGINT, SIGTERM, SIGQUIT, SIGTSTP, SIGTTOU, SIGWINCH)
			   : SIGNALS(SIGINT, SIGTERM));

	if (signal_fd < 0) {
		tool_die(EXIT_REFUSED, "cannot catch signals: %s", strerror(errno));
	}
	/* A frame then reaches the terminal in few writes, and does not flicker. */
	setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
	lcdmux_on_event(session->lcd, on_event, &watch);
	lcdmux_stay_connected(session->lcd, on_connect, &watch);
	on_connect(session->lcd, &watch);
	if (watch.live) {
		terminal_init(&watch.terminal, watch.wants_keys);
	}
	run(&watch, signal_fd);
	if (watch.live) {
		terminal_finish(&watch.terminal);
	}
	free(watch.snapshots);
	close(signal_fd);
}
