/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/word.h"
#include "format.h"
#include "handle.h"

#define GLYPH_ROWS 8

static int refuse(struct lcdmux *lcd, int status, const char *message)
{
	handle_fail(lcd, status, "%s", message);
	reply_fail(&lcd->last, status, message);
	return status;
}

/* Every reply is matched to a request by counting, so a request must be exactly one line. */
static int check(struct lcdmux *lcd, bool valid)
{
	const struct buffer *request = &lcd->request;
	const char *line = buffer_data(request);

	if (request->failed) {
		return refuse(lcd, -ENOMEM, "out of memory");
	}
	if (!valid) {
		return refuse(lcd, -EINVAL, "a request has a NULL value or an unknown conversion");
	}
	if (memchr(line, '\n', request->length - 1)) {
		return refuse(lcd, -EINVAL, "a request cannot span lines");
	}
	if (line[strspn(line, " \t\r")] == '\n') {
		return refuse(lcd, -EINVAL, "a request cannot be blank");
	}
	return 0;
}

static int finish(struct lcdmux *lcd, bool valid, int (*pass_on)(struct lcdmux *lcd))
{
	format_plain(&lcd->request, "\n");
	int status = check(lcd, valid);

	if (status == 0) {
		status = pass_on(lcd);
	}
	buffer_clear(&lcd->request);
	return status;
}

/* With a tab after it, "quiet" is a verb that the daemon refuses, and so there is a reply. */
static int ask(struct lcdmux *lcd)
{
	char *line = buffer_data(&lcd->request);
	size_t length = strlen(WORD_QUIET);

	if (lcd->request.length > length && memcmp(line, WORD_QUIET, length) == 0) {
		line[length - 1] = '\t';
	}
	return dispatch_request(lcd);
}

int request_send(struct lcdmux *lcd, bool valid)
{
	return finish(lcd, valid, ask);
}

int request_submit(struct lcdmux *lcd, bool valid, const char *options, va_list args)
{
	if (valid && options) {
		format_plain(&lcd->request, " ");
		valid = format_args(&lcd->request, options, args);
	}
	return request_send(lcd, valid);
}

int lcdmux_request(struct lcdmux *lcd, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	bool valid = format && format_args(&lcd->request, format, args);

	va_end(args);
	return request_send(lcd, valid);
}

static void put_words(struct lcdmux *lcd, const char *const *words)
{
	for (size_t i = 0; words && words[i]; i++) {
		format_plain(&lcd->request, i ? " " : "");
		format_quoted(&lcd->request, words[i]);
	}
}

int lcdmux_request_words(struct lcdmux *lcd, const char *const *words)
{
	put_words(lcd, words);
	return request_send(lcd, words);
}

int lcdmux_post(struct lcdmux *lcd, const char *const *words)
{
	format_plain(&lcd->request, WORD_QUIET);
	put_words(lcd, words);
	return finish(lcd, words, dispatch_enqueue);
}

int lcdmux_request_line(struct lcdmux *lcd, const char *line)
{
	format_plain(&lcd->request, line ? line : "");
	return request_send(lcd, line);
}

int lcdmux_text(struct lcdmux *lcd, const char *id, const char *text, const char *options, ...)
{
	bool valid = format_words(&lcd->request, "text %s %s", id, text);
	va_list args;

	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_big(struct lcdmux *lcd, const char *id, const char *digits, const char *options, ...)
{
	bool valid = format_words(&lcd->request, "big %s %s", id, digits);
	va_list args;

	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_log(struct lcdmux *lcd, const char *id, const char *line, const char *options, ...)
{
	bool valid = format_words(&lcd->request, "log %s %s", id, line);
	va_list args;

	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_bar(struct lcdmux *lcd, const char *id, double value, const char *options, ...)
{
	bool valid = format_words(&lcd->request, "bar %s %g", id, value);
	va_list args;

	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_graph(struct lcdmux *lcd, const char *id, double sample, const char *options, ...)
{
	bool valid = format_words(&lcd->request, "graph %s %g", id, sample);
	va_list args;

	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_bitmap(struct lcdmux *lcd, const char *id, unsigned width, unsigned height,
		  const uint8_t *bits, const char *options, ...)
{
	bool valid = bits && format_words(&lcd->request, "bitmap %s %ux%u ", id, width, height);
	va_list args;

	if (valid) {
		format_hex(&lcd->request, bits, ((size_t)width + 7) / 8 * height);
	}
	va_start(args, options);
	int status = request_submit(lcd, valid, options, args);

	va_end(args);
	return status;
}

int lcdmux_glyph(struct lcdmux *lcd, uint32_t character, const uint8_t *rows)
{
	char start[sizeof("glyph \"\\u{ffffffff}\" \"")];

	snprintf(start, sizeof(start), "glyph \"\\u{%" PRIx32 "}\" \"", character);
	format_plain(&lcd->request, start);
	format_hex(&lcd->request, rows, rows ? GLYPH_ROWS : 0);
	format_plain(&lcd->request, "\"");
	return request_send(lcd, true);
}

int lcdmux_remove(struct lcdmux *lcd, const char *id)
{
	return lcdmux_request(lcd, "remove %s", id);
}

int lcdmux_use(struct lcdmux *lcd, const char *display)
{
	return lcdmux_request(lcd, "use %s", display);
}

int lcdmux_keep(struct lcdmux *lcd, const char *name)
{
	return lcdmux_request(lcd, "keep %s", name);
}

int lcdmux_subscribe(struct lcdmux *lcd, const char *topic)
{
	return lcdmux_request(lcd, "subscribe %s", topic);
}

int lcdmux_clear(struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "clear");
}

int lcdmux_begin(struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "begin");
}

int lcdmux_commit(struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "commit");
}

int lcdmux_abort(struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "abort");
}

int lcdmux_sync(struct lcdmux *lcd)
{
	return lcdmux_request(lcd, "sync");
}
