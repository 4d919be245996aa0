/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>

#include "handle.h"

#define MOST_QUEUED (1 << 20)
#define MOST_HELD (1 << 18)
#define WRITE_SIZE 8192

/* Handlers that cause events would otherwise keep one dispatch going for ever. */
#define LINES_PER_DISPATCH 1024

static bool is_event(const char *line)
{
	return line[0] == '!' && line[1] == ' ';
}

static void hold_event(struct lcdmux *lcd, const char *line)
{
	static const char lost[] = "! lost\n";
	const size_t lost_size = sizeof(lost) - 1;
	struct buffer *held = &lcd->held;
	size_t size = strlen(line);

	if (held->length < MOST_HELD && buffer_reserve(held, size + 1)) {
		buffer_append(held, line, size);
		buffer_append(held, "\n", 1);
	} else if (held->length < lost_size ||
		   memcmp(buffer_data(held) + held->length - lost_size, lost, lost_size) != 0) {
		buffer_append(held, lost, lost_size);
	}
}

/* Returns 1 once `reply` is complete, 0 before that, or -ENOTCONN. */
static int gather(struct lcdmux *lcd, struct lcdmux_reply *reply, const char *line)
{
	int status = reply_add(reply, line);

	if (status == -ENOMEM) {
		return connection_close(lcd, "out of memory");
	}
	if (status < 0) {
		return connection_close(lcd, "the other end does not speak the lcdmux protocol");
	}
	return status;
}

static int await_reply(struct lcdmux *lcd)
{
	int status = 0;

	reply_finish(&lcd->last);
	connection_write(lcd);
	while (status == 0) {
		const char *line = buffer_take_line(&lcd->incoming);

		if (!line) {
			status = connection_exchange(lcd);
		} else if (!is_event(line)) {
			status = gather(lcd, &lcd->last, line);
		} else if (lcd->on_event) {
			hold_event(lcd, line);
		}
	}
	if (status < 0) {
		reply_fail(&lcd->last, status, lcd->error);
	} else if (lcd->last.status < 0) {
		handle_fail(lcd, lcd->last.status, "%s", lcd->last.message);
	}
	lcd->last.serial = ++lcd->answered;
	return lcd->last.status;
}

int dispatch_enqueue(struct lcdmux *lcd)
{
	if (lcd->socket_fd < 0) {
		return connection_missing(lcd);
	}
	if (lcd->outgoing.length >= MOST_QUEUED) {
		return handle_fail(lcd, -EAGAIN, "too many requests are queued; dispatch first");
	}
	if (!buffer_append(&lcd->outgoing, buffer_data(&lcd->request), lcd->request.length)) {
		return handle_fail(lcd, -ENOMEM, "out of memory");
	}
	return 0;
}

int dispatch_request(struct lcdmux *lcd)
{
	size_t queued = lcd->outgoing.length;
	int status = dispatch_enqueue(lcd);

	lcd->sent += status == 0;
	if (status < 0) {
		reply_fail(&lcd->last, status, lcd->error);
	} else if (!lcd->on_reply) {
		status = await_reply(lcd);
	} else if (lcd->outgoing.length / WRITE_SIZE != queued / WRITE_SIZE) {
		connection_write(lcd);
	}
	handle_update_polling(lcd);
	return status;
}

static void deliver_event(struct lcdmux *lcd, const char *line)
{
	struct lcdmux_line *event = lcd->on_event ? line_new(line + 2) : NULL;

	if (event) {
		lcd->on_event(lcd, event, lcd->event_data);
		free(event);
	}
}

static void deliver_reply(struct lcdmux *lcd)
{
	lcd->arriving.serial = ++lcd->answered;
	lcd->on_reply(lcd, &lcd->arriving, lcd->reply_data);
	reply_finish(&lcd->arriving);
}

static void deliver_line(struct lcdmux *lcd, const char *line)
{
	if (is_event(line)) {
		deliver_event(lcd, line);
		return;
	}
	if (gather(lcd, &lcd->arriving, line) != 1) {
		return;
	}
	if (lcd->answered < lcd->sent) {
		deliver_reply(lcd);
		return;
	}
	/* Nothing was asked: this is how a daemon that is full refuses a connection. */
	connection_close(lcd, lcd->arriving.status ? lcd->arriving.message
						   : "the daemon answered what nobody asked");
}

static void deliver(struct lcdmux *lcd)
{
	for (int i = 0; i < LINES_PER_DISPATCH; i++) {
		const char *line = buffer_take_line(lcd->held.length ? &lcd->held : &lcd->incoming);

		if (!line) {
			break;
		}
		deliver_line(lcd, line);
	}
	while (lcd->socket_fd < 0 && lcd->answered < lcd->sent) {
		reply_fail(&lcd->arriving, -ENOTCONN, lcd->close_reason);
		deliver_reply(lcd);
	}
	if (lcd->socket_fd < 0) {
		reply_finish(&lcd->arriving);
	}
}

static void work(struct lcdmux *lcd)
{
	lcd->dispatching = true;
	if (lcd->socket_fd >= 0 && !buffer_has_line(&lcd->incoming)) {
		connection_read(lcd);
	}
	deliver(lcd);
	if (lcd->socket_fd < 0 && lcd->on_connect && now_ms() >= lcd->retry_at_ms) {
		connection_open(lcd);
	}
	connection_write(lcd);
	lcd->dispatching = false;
	handle_update_polling(lcd);
}

static int refuse_nesting(struct lcdmux *lcd)
{
	return handle_fail(lcd, -EDEADLK, "a handler cannot dispatch");
}

int lcdmux_dispatch(struct lcdmux *lcd, int timeout_ms)
{
	struct pollfd ready = { .fd = lcd->epoll_fd, .events = POLLIN };
	bool may_have_work = lcd->socket_fd >= 0 || lcd->on_connect;

	if (lcd->dispatching) {
		return refuse_nesting(lcd);
	}
	if (timeout_ms != 0 && may_have_work && poll(&ready, 1, timeout_ms) < 0) {
		return handle_fail(lcd, -errno, "cannot wait for the daemon: %m");
	}
	work(lcd);
	return lcd->socket_fd >= 0 || lcd->on_connect ? 0 : connection_missing(lcd);
}

int lcdmux_run(struct lcdmux *lcd, int duration_ms)
{
	int64_t deadline_ms = deadline_after(duration_ms);
	int status;

	do {
		status = lcdmux_dispatch(lcd, time_until(deadline_ms));
	} while (status == 0 && time_until(deadline_ms) != 0);
	return status;
}

void lcdmux_flush(struct lcdmux *lcd)
{
	connection_write(lcd);
	handle_update_polling(lcd);
}

int lcdmux_drain(struct lcdmux *lcd)
{
	int status = 0;

	if (lcd->dispatching) {
		return refuse_nesting(lcd);
	}
	lcd->dispatching = true;
	while (lcd->answered < lcd->sent) {
		if (lcd->socket_fd >= 0 && !buffer_has_line(&lcd->incoming)) {
			connection_exchange(lcd);
		}
		deliver(lcd);
		status = lcd->socket_fd < 0 ? connection_missing(lcd) : 0;
	}
	lcd->dispatching = false;
	handle_update_polling(lcd);
	return status;
}

int lcdmux_pipeline(struct lcdmux *lcd, lcdmux_reply_handler handler, void *data)
{
	if (lcd->answered < lcd->sent) {
		return handle_fail(lcd, -EBUSY, "replies are still awaited; drain first");
	}
	lcd->on_reply = handler;
	lcd->reply_data = data;
	return 0;
}

void lcdmux_on_event(struct lcdmux *lcd, lcdmux_event_handler handler, void *data)
{
	lcd->on_event = handler;
	lcd->event_data = data;
}
