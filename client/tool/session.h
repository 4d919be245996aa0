/* SPDX-License-Identifier: MIT */
/* One run of lcdctl or lcdwrap: its flags and its connection. A failure ends the program. */
#pragma once

#include "display.h"

struct session {
	struct lcdmux *lcd;
	const char *socket_path;
	const char *name;    /* for the daemon to list; NULL for that of the parent process */
	const char *display; /* NULL for the first, or for all where a command takes all */
	const char *keep;    /* or NULL */
	const char *user;
	bool json;
	void (*print_refusal)(const char *code, const char *message); /* or NULL */
};

/* Up to `optind`. Returns false if it has printed the help or the version, and that is all. */
bool session_read_flags(struct session *session, int argc, char **argv, const char **words,
			const char *program, void (*print_help)(void));

/* Makes `lcd`, for lcdmux_free(), and does not connect yet. */
void session_prepare(struct session *session);

/* Ends the program unless `status`, an exit status, is EXIT_DONE. */
void require(int status);

/* Reports a refusal with one of the protocol's codes, and returns its exit status. */
int session_refuse(const struct session *session, const char *code, const char *message);

/* These take a library call's result. The first only reports, and returns an exit status. */
int session_report(struct session *session, int result);
void session_check(struct session *session, int result);

/* What opening says on a new connection. Returns a library call's result. */
int session_introduce(const struct session *session, bool draws);

/* Connects, and chooses the display. */
void session_open(struct session *session);

/* The same, and takes the kept name. */
void session_open_to_draw(struct session *session);

/*
 * That again after -ENOTCONN, for the commands that may run for months. Waits for the daemon, the
 * display and the name for as long as `is_patient` says, and for the daemon ten seconds more.
 * Without `is_patient` it gives no warning.
 */
void session_reopen(struct session *session, bool (*is_patient)(void *data), void *data);

/* Sends `head` and `tail`, which may be NULL, as one request. */
void session_request(struct session *session, const char *const *head, const char *const *tail);

/* Draws `bitmap` as the widget `id`. Returns a library call's result. */
int session_send_bitmap(struct session *session, const char *id, const struct bitmap *bitmap,
			const char *const *options);

/* The latest reply's next line from `*index` on whose `key` names no other display, or NULL. */
const struct lcdmux_line *session_next_line(const struct session *session, const char *key,
					    size_t *index);

/* Whether `line` is about no other display than the session's, which it would name in `key`. */
bool session_concerns(const struct session *session, const struct lcdmux_line *line,
		      const char *key);

/* The session's display. */
struct display display_read(struct session *session);

/* Waits until the glass shows what was sent. */
void session_sync(struct session *session);

/* The same, and warns if the widget `id`, or for NULL any that was drawn, cannot be seen. */
void session_show(struct session *session, const char *id);

/* Like session_sync(), but the daemon may have been restarted since the last request. */
void session_sync_or_reopen(struct session *session);

/* Like session_sync(), but an offline display is no failure. */
void session_sync_if_online(struct session *session);
