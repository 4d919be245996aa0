/* SPDX-License-Identifier: MIT */
/*
 * liblcdmux: draws on the displays of lcdmuxd. The verbs, options and replies are the protocol's.
 *
 * The library never prints, exits or raises a signal. It keeps no global state: a handle may be
 * used by one thread at a time, and not by a child after fork(). All text is UTF-8.
 *
 * A call that returns int gives 0 or a negative errno, and lcdmux_error() then has a sentence on
 * the cause. The daemon's refusals, after which the connection is still good, are
 *
 *	-EINVAL  syntax		-ENOENT   missing		-EPERM   denied
 *	-ENOSYS  unknown	-ENOTSUP  unsupported		-ENODEV  offline
 *	-ERANGE  range		-ENOSPC   limit			-EIO     a later release's code
 *
 * -ENOTCONN means that there is no connection: it was never made, or the daemon closed it, broke
 * the protocol or took too long. The connection's widgets and choices have gone with it.
 */
#ifndef LCDMUX_H
#define LCDMUX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#define LCDMUX_FORMAT(index) __attribute__((__format__(__printf__, index, (index) + 1)))
#else
#define LCDMUX_FORMAT(index)
#endif

/* For any time in milliseconds. The first suits a daemon that starts together with its client. */
#define LCDMUX_BRIEFLY 1000
#define LCDMUX_FOREVER (-1)

struct lcdmux;       /* a client, over any number of connections one after another */
struct lcdmux_reply; /* the answer to one request */
struct lcdmux_line;  /* one line of a reply, or an event */

/*
 * Handlers run inside lcdmux_dispatch(), lcdmux_run(), lcdmux_drain() and lcdmux_choose(), never
 * inside a request. They may make requests, but not call those four, lcdmux_connect() or
 * lcdmux_free(). What they are handed lasts until they return.
 */
typedef void (*lcdmux_connect_handler)(struct lcdmux *lcd, void *data);
typedef void (*lcdmux_event_handler)(struct lcdmux *lcd, const struct lcdmux_line *event,
				     void *data);
typedef void (*lcdmux_reply_handler)(struct lcdmux *lcd, const struct lcdmux_reply *reply,
				     void *data);

/* Connecting */

/* The release of the library, such as "1.2.0". */
const char *lcdmux_version(void);

/*
 * Makes a handle that is not connected yet, or returns NULL with errno set. A NULL `socket_path`
 * means $LCDMUX_SOCKET, or without that the user's socket and then the system's.
 */
struct lcdmux *lcdmux_new(const char *socket_path);

/* Sends what is still queued, closes the connection and frees the handle, which may be NULL. */
void lcdmux_free(struct lcdmux *lcd);

/*
 * Connects unless it is connected, waiting up to `wait_ms` for a daemon that is not there yet.
 * Fails with the errno of connect(2), or with -EBUSY while replies from the connection before
 * have yet to be dispatched.
 */
int lcdmux_connect(struct lcdmux *lcd, int wait_ms);

/* A lost connection is noticed by the next request or dispatch. */
bool lcdmux_connected(const struct lcdmux *lcd);

/*
 * For a client that outlives the daemon. From now on dispatching connects whenever there is no
 * connection, and requests fail with -ENOTCONN in the meantime. `handler` runs first on each new
 * connection, also one that lcdmux_connect() makes: it is the place to choose a display, subscribe
 * and draw everything. NULL turns this off.
 */
void lcdmux_stay_connected(struct lcdmux *lcd, lcdmux_connect_handler handler, void *data);

/* How long a call waits on a silent daemon before it drops the connection; 30 s at first. */
void lcdmux_set_timeout(struct lcdmux *lcd, int timeout_ms);

/* Why the latest failure happened, until the next. Never NULL, even when `lcd` is. */
const char *lcdmux_error(const struct lcdmux *lcd);

/*
 * Requests
 *
 * Each waits for its reply and returns its status, unless lcdmux_pipeline() is on.
 *
 * `format` and `options` are protocol words with these conversions, which take no flags, width or
 * precision: %s, quoted so that any string stays within its word; %d, %u, %ld and %lu; %g and %f,
 * both with all their digits and a point in every locale; and %%. `options` may be NULL.
 *
 *	lcdmux_text(lcd, "title", song, "y=%d page=%s scroll=loop", row, page);
 *	lcdmux_request(lcd, "set backlight=%s", dark ? "off" : "on");
 *
 * Nothing can make two requests out of one call: a line break outside a quoted value is -EINVAL.
 */

int lcdmux_text(struct lcdmux *lcd, const char *id, const char *text, const char *options, ...)
	LCDMUX_FORMAT(4);
int lcdmux_big(struct lcdmux *lcd, const char *id, const char *digits, const char *options, ...)
	LCDMUX_FORMAT(4);
int lcdmux_log(struct lcdmux *lcd, const char *id, const char *line, const char *options, ...)
	LCDMUX_FORMAT(4);
int lcdmux_bar(struct lcdmux *lcd, const char *id, double value, const char *options, ...)
	LCDMUX_FORMAT(4);
int lcdmux_graph(struct lcdmux *lcd, const char *id, double sample, const char *options, ...)
	LCDMUX_FORMAT(4);

/* `bits` is `height` rows from the top, each (width + 7) / 8 bytes with the high bit left. */
int lcdmux_bitmap(struct lcdmux *lcd, const char *id, unsigned width, unsigned height,
		  const uint8_t *bits, const char *options, ...) LCDMUX_FORMAT(6);

/* Gives a private-use character eight rows of five dots, top first. NULL `rows` forgets it. */
int lcdmux_glyph(struct lcdmux *lcd, uint32_t character, const uint8_t *rows);

int lcdmux_remove(struct lcdmux *lcd, const char *id);
int lcdmux_clear(struct lcdmux *lcd);
int lcdmux_use(struct lcdmux *lcd, const char *display);
int lcdmux_keep(struct lcdmux *lcd, const char *name);
int lcdmux_subscribe(struct lcdmux *lcd, const char *topic);
int lcdmux_begin(struct lcdmux *lcd);
int lcdmux_commit(struct lcdmux *lcd);
int lcdmux_abort(struct lcdmux *lcd);
int lcdmux_sync(struct lcdmux *lcd);

/* Any request: from a format; from NULL-terminated words, each quoted; or a line as it stands. */
int lcdmux_request(struct lcdmux *lcd, const char *format, ...) LCDMUX_FORMAT(2);
int lcdmux_request_words(struct lcdmux *lcd, const char *const *words);
int lcdmux_request_line(struct lcdmux *lcd, const char *line);

/*
 * Covers the current display with a menu of the NULL-terminated `items`, dispatches until somebody
 * answers, and removes it. `options` are those of `menu`, such as title=, selected= and ttl=. The
 * menu is the connection's own, even after lcdmux_keep(). The connection stays subscribed to
 * menus. Returns the index of the chosen item; or -ECANCELED for
 * Escape or the end of the ttl, -EINTR for a signal, -EINVAL for a line break in an item or inside
 * a batch, and -EDEADLK in a handler or while pipelining.
 */
int lcdmux_choose(struct lcdmux *lcd, const char *const *items, const char *options, ...)
	LCDMUX_FORMAT(3);

/*
 * The same with each key=value as a word of its own. `options` end in NULL, or are NULL.
 * `on_drawn`, unless NULL, gets the menu's ID before the wait begins, and may make requests.
 */
int lcdmux_choose_words(struct lcdmux *lcd, const char *const *items, const char *const *options,
			void (*on_drawn)(struct lcdmux *lcd, const char *id));

/* Replies and events */

/*
 * The reply to the latest blocking request, until the next request. Never NULL: where none came,
 * it has the request's status, no data and an empty code.
 */
const struct lcdmux_reply *lcdmux_last_reply(const struct lcdmux *lcd);

int lcdmux_reply_status(const struct lcdmux_reply *reply);

/* The two parts of "err CODE message". Both are empty after "ok". */
const char *lcdmux_reply_code(const struct lcdmux_reply *reply);
const char *lcdmux_reply_message(const struct lcdmux_reply *reply);

/* What lcdmux_serial() said just after the request was made. */
uint64_t lcdmux_reply_serial(const struct lcdmux_reply *reply);

/* A "=" line, counting from 0, or NULL past the last. */
const struct lcdmux_line *lcdmux_reply_data(const struct lcdmux_reply *reply, size_t index);

/* The "ok" line with its fields, or NULL after a failure. */
const struct lcdmux_line *lcdmux_reply_ok(const struct lcdmux_reply *reply);

/* The line as it came, without its leading "=", "!" or "ok". Here and below `line` may be NULL. */
const char *lcdmux_line_text(const struct lcdmux_line *line);

/* Its first word, unquoted, unless that is a field: an event's name or a row of a dump. Or "". */
const char *lcdmux_line_word(const struct lcdmux_line *line);

/* The key of a key=value field, counting from 0, or NULL past the last. */
const char *lcdmux_line_key(const struct lcdmux_line *line, size_t index);

/* A field's value, unquoted, or `fallback` if the line lacks it or it is no integer. */
const char *lcdmux_line_string(const struct lcdmux_line *line, const char *key,
			       const char *fallback);
int64_t lcdmux_line_int(const struct lcdmux_line *line, const char *key, int64_t fallback);

/*
 * Sets who gets events, or nobody. Those that arrive during a blocking request wait for the next
 * dispatch; if too many wait, a "lost" event takes the place of the rest.
 */
void lcdmux_on_event(struct lcdmux *lcd, lcdmux_event_handler handler, void *data);

/* Event loops and pipelining */

/*
 * A descriptor to poll for reading and nothing else: it is readable whenever lcdmux_dispatch()
 * has work, be that writing or reconnecting. It stays the same for the life of the handle.
 */
int lcdmux_fd(const struct lcdmux *lcd);

/*
 * Waits up to `timeout_ms` for work, which may be 0, then does a bounded amount of it and calls
 * the handlers. -EINTR if a signal ended the wait. -ENOTCONN without a connection, unless
 * lcdmux_stay_connected() is on.
 */
int lcdmux_dispatch(struct lcdmux *lcd, int timeout_ms);

/* Dispatches until `duration_ms` is over or that fails: the sleep of a client without a loop. */
int lcdmux_run(struct lcdmux *lcd, int duration_ms);

/*
 * With a handler, requests never block: they return 0 once queued, and each of those gets exactly
 * one call of `handler`, in order, with status -ENOTCONN if the connection went first. When a
 * megabyte is queued they fail with -EAGAIN; dispatch and try again. NULL makes requests block
 * again. -EBUSY while a reply is awaited.
 */
int lcdmux_pipeline(struct lcdmux *lcd, lcdmux_reply_handler handler, void *data);

/*
 * Queues a quiet request: one that draws, and gets no reply and no serial. The event "refused"
 * tells of a refusal. It never blocks, and fails as a pipelined request does. Call lcdmux_flush()
 * after the last, or it may wait for the next request.
 */
int lcdmux_post(struct lcdmux *lcd, const char *const *words);

/* Writes as much of the queue as the socket takes now. Dispatching writes the rest. */
void lcdmux_flush(struct lcdmux *lcd);

/* Dispatches until every request has had its reply. Refusals go to the handler alone. */
int lcdmux_drain(struct lcdmux *lcd);

/* How many requests this handle has sent or queued, which is the number of the latest. */
uint64_t lcdmux_serial(const struct lcdmux *lcd);

#ifdef __cplusplus
}
#endif

#endif
