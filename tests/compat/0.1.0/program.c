/* SPDX-License-Identifier: MIT */
/* Calls each function of the released header and prints what comes back, for a transcript. */
#include <inttypes.h>
#include <lcdmux.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>

#define SHOW(call) printf("%s: %d\n", #call, (int)(call))

static void print_glass(struct lcdmux *lcd)
{
	const struct lcdmux_line *row;

	SHOW(lcdmux_sync(lcd));
	SHOW(lcdmux_request_line(lcd, "dump"));
	for (size_t i = 0; (row = lcdmux_reply_data(lcdmux_last_reply(lcd), i)); i++) {
		printf("|%s|\n", lcdmux_line_word(row));
	}
}

static void draw(struct lcdmux *lcd)
{
	const uint8_t bits[] = { 0xf8, 0x88, 0x88, 0x88, 0x88, 0x88, 0x88, 0xf8 };
	const uint8_t rows[] = { 0x15, 0x0a, 0x15, 0x0a, 0x15, 0x0a, 0x15, 0x00 };
	const char *const words[] = { "text", "words", "a \"b\"", "x=15", "y=1", NULL };

	SHOW(lcdmux_use(lcd, "128x64"));
	SHOW(lcdmux_begin(lcd));
	SHOW(lcdmux_text(lcd, "title", "Котёл 62°C", "y=%d align=%s", 1, "left"));
	SHOW(lcdmux_big(lcd, "clock", "1:2", "y=%u", 2U));
	SHOW(lcdmux_log(lcd, "log", "line", "y=%ld h=%lu", 4L, 1UL));
	SHOW(lcdmux_bar(lcd, "bar", 0.5, "y=5 w=10 min=%g max=%f", 0.0, 1.0));
	SHOW(lcdmux_graph(lcd, "graph", 3, "y=6 h=1"));
	SHOW(lcdmux_bitmap(lcd, "box", 5, 8, bits, NULL));
	SHOW(lcdmux_glyph(lcd, 0xe000, rows));
	SHOW(lcdmux_request(lcd, "text percent 5%% y=7"));
	SHOW(lcdmux_request_words(lcd, words));
	SHOW(lcdmux_commit(lcd));
	print_glass(lcd);
	SHOW(lcdmux_glyph(lcd, 0xe000, NULL));
	SHOW(lcdmux_begin(lcd));
	SHOW(lcdmux_remove(lcd, "title"));
	SHOW(lcdmux_abort(lcd));
	SHOW(lcdmux_remove(lcd, "title"));
	SHOW(lcdmux_clear(lcd));
	SHOW(lcdmux_use(lcd, "16x2"));
	SHOW(lcdmux_keep(lcd, "program"));
	SHOW(lcdmux_text(lcd, "kept", "stays", NULL));
	print_glass(lcd);
}

static void be_refused(struct lcdmux *lcd)
{
	const struct lcdmux_reply *reply;

	SHOW(lcdmux_request(lcd, "text"));
	SHOW(lcdmux_request(lcd, "frobnicate"));
	SHOW(lcdmux_request(lcd, "text t x align=sideways"));
	SHOW(lcdmux_request(lcd, "text t x scale=2"));
	SHOW(lcdmux_request_line(lcd, "hello\nhello"));
	SHOW(lcdmux_remove(lcd, "nothing"));
	reply = lcdmux_last_reply(lcd);
	SHOW(lcdmux_reply_status(reply));
	SHOW(lcdmux_reply_ok(reply) == NULL);
	SHOW(strlen(lcdmux_reply_message(reply)) > 0);
	SHOW(strlen(lcdmux_error(lcd)) > 0);
	SHOW(lcdmux_reply_serial(reply) == lcdmux_serial(lcd));
	puts(lcdmux_reply_code(reply));
}

static void read_fields(struct lcdmux *lcd)
{
	const struct lcdmux_line *line;

	SHOW(lcdmux_request(lcd, "displays"));
	line = lcdmux_reply_data(lcdmux_last_reply(lcd), 0);
	puts(lcdmux_line_text(line));
	puts(lcdmux_line_key(line, 0));
	puts(lcdmux_line_string(line, "model", "none"));
	puts(lcdmux_line_string(line, "colour", "none"));
	SHOW(lcdmux_line_int(line, "cols", -1));
	SHOW(lcdmux_line_int(line, "model", -1));
	SHOW(lcdmux_request(lcd, "hello"));
	SHOW(lcdmux_line_int(lcdmux_reply_ok(lcdmux_last_reply(lcd)), "protocol", -1));
}

static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	(void)lcd;
	printf("%s %s\n", lcdmux_line_word(event), lcdmux_line_string(event, "name", ""));
	*(bool *)data = true;
}

static void on_reply(struct lcdmux *lcd, const struct lcdmux_reply *reply, void *data)
{
	(void)lcd;
	printf("reply %" PRIu64 ": %d\n", lcdmux_reply_serial(reply) - *(uint64_t *)data,
	       lcdmux_reply_status(reply));
}

static void dispatch(struct lcdmux *lcd)
{
	struct pollfd readable = { .fd = lcdmux_fd(lcd), .events = POLLIN };
	uint64_t before;
	bool pressed = false;

	lcdmux_on_event(lcd, on_event, &pressed);
	SHOW(lcdmux_subscribe(lcd, "keys"));
	SHOW(lcdmux_request(lcd, "key Up"));
	while (!pressed && poll(&readable, 1, -1) == 1 && lcdmux_dispatch(lcd, 0) == 0) {
	}
	lcdmux_on_event(lcd, NULL, NULL);

	before = lcdmux_serial(lcd);
	SHOW(lcdmux_pipeline(lcd, on_reply, &before));
	SHOW(lcdmux_text(lcd, "queued", "queued", "y=1"));
	SHOW(lcdmux_remove(lcd, "nothing"));
	SHOW(lcdmux_drain(lcd));
	SHOW(lcdmux_pipeline(lcd, NULL, NULL));
	SHOW(lcdmux_run(lcd, 1));
}

static void on_connect(struct lcdmux *lcd, void *data)
{
	printf("%s: %d\n", (const char *)data, lcdmux_request(lcd, "hello name=program"));
}

int main(void)
{
	char greeting[] = "connected";
	struct lcdmux *lcd = lcdmux_new("no-such-socket");

	SHOW(strlen(lcdmux_version()) > 0);
	SHOW(lcdmux_connect(lcd, 0));
	SHOW(lcdmux_connected(lcd));
	SHOW(lcdmux_sync(lcd));
	lcdmux_free(lcd);

	lcd = lcdmux_new(NULL);
	lcdmux_set_timeout(lcd, LCDMUX_FOREVER);
	lcdmux_stay_connected(lcd, on_connect, greeting);
	SHOW(lcdmux_connect(lcd, LCDMUX_BRIEFLY));
	SHOW(lcdmux_connected(lcd));
	draw(lcd);
	be_refused(lcd);
	read_fields(lcd);
	dispatch(lcd);
	lcdmux_free(lcd);
	return 0;
}
