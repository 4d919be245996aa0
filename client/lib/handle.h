/* SPDX-License-Identifier: MIT */
/* The inside of a handle, and what the library's files ask of each other. */
#pragma once

#include <stdarg.h>

#include "buffer.h"
#include "reply.h"

#define RETRY_MS 250

struct lcdmux {
	char *paths[2]; /* the sockets to try, in order; the second may be NULL */
	int socket_fd;  /* -1 without a connection */
	int timer_fd;   /* for work that the socket will not announce */
	int epoll_fd;   /* those two, as the one descriptor that the client polls */
	int timeout_ms;
	int64_t retry_at_ms; /* when dispatching next tries to connect */
	int64_t timer_at_ms; /* what timer_fd is set to, or NEVER */
	bool polls_writable;
	bool dispatching;

	struct buffer request; /* the line being written */
	struct buffer outgoing;
	struct buffer incoming;
	struct buffer held; /* events that came during blocking requests */

	uint64_t sent;
	uint64_t answered;
	struct lcdmux_reply last;     /* to the latest blocking request */
	struct lcdmux_reply arriving; /* to the oldest pipelined request */

	lcdmux_connect_handler on_connect;
	void *connect_data;
	lcdmux_event_handler on_event;
	void *event_data;
	lcdmux_reply_handler on_reply;
	void *reply_data;

	char error[MESSAGE_SIZE];
	char close_reason[MESSAGE_SIZE]; /* why there is no connection */
};

#define NEVER INT64_MAX

/* handle.c */

int64_t now_ms(void);
int64_t deadline_after(int wait_ms);

/* What is left, as poll() takes it. */
int time_until(int64_t deadline_ms);

/* Words the error, and returns `status`. */
int handle_fail(struct lcdmux *lcd, int status, const char *format, ...) LCDMUX_FORMAT(3);

/* Makes epoll_fd readable exactly when there is work. Call it before returning to the client. */
void handle_update_polling(struct lcdmux *lcd);

/* connection.c */

/* One attempt, which does not block. It runs the connect handler. */
int connection_open(struct lcdmux *lcd);

/* Drops the connection for this reason, and returns -ENOTCONN. */
int connection_close(struct lcdmux *lcd, const char *reason);

/* Words the error as the reason why there is no connection, and returns -ENOTCONN. */
int connection_missing(struct lcdmux *lcd);

/* Neither blocks. Read only once `incoming` has no whole line: the stream's end drops it. */
void connection_write(struct lcdmux *lcd);
int connection_read(struct lcdmux *lcd);

/* Waits for the socket up to the timeout, then writes and reads what it can. */
int connection_exchange(struct lcdmux *lcd);

/* dispatch.c */

/* Adds `lcd->request` to what is to be written. */
int dispatch_enqueue(struct lcdmux *lcd);

/* Sends `lcd->request`, and waits for the reply unless pipelining. */
int dispatch_request(struct lcdmux *lcd);

/* request.c */

/* Sends `lcd->request`, or refuses it unless `valid`. The second adds `options`, if any. */
int request_send(struct lcdmux *lcd, bool valid);
int request_submit(struct lcdmux *lcd, bool valid, const char *options, va_list args);
