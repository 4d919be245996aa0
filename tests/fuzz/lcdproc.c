/* SPDX-License-Identifier: MIT */
/*
 * Lines from two LCDproc clients, with the scene behind them. Every answer must be one well-formed
 * line, and nothing may stay charged when the clients have gone. A line can also stand for:
 *
 *   !KEY  a key    @  the other client speaks    +N  N ticks passing    #N  a reload
 */
#include "server/lcdproc/lcdproc.h"

#include <assert.h>
#include <event2/event.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server/lcdproc/screen.h"
#include "server/lcdproc/tokens.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define BACKPACK "bus = pcf8574\ndevice = sim\n"

static const char *const config_texts[] = {
	"[lcdproc]\n[display a]\nmodel = MT-20S4A\n" BACKPACK,
	"[lcdproc]\nencoding = utf8\n[display b]\nmodel = MT-12864K\ndevice = sim\n",
	"[lcdproc]\nencoding = latin1\n[key Enter]\n[display a]\nmodel = hd44780\nsize = 8x1\n" BACKPACK,
	"[lcdproc]\n[key Menu]\n[display a]\nmodel = hd44780\nsize = 40x2\n" BACKPACK,
};

struct rig {
	struct compositor *compositor;
	struct connections connections;
	struct lcdproc *server;
	struct config *config;
	int fds[2];
	int speaker;
	struct evbuffer *answers[2];
};

/* Skips lcdproc_prepare(), so that no port is opened. */
static void configure(struct rig *rig, unsigned number)
{
	const char *text = config_texts[number % ARRAY_SIZE(config_texts)];
	struct config *config;
	struct error error;

	if (config_parse("fuzz.conf", text, strlen(text), true, &config, &error) < 0 ||
	    compositor_configure(rig->compositor, config, &error) < 0) {
		abort();
	}
	lcdproc_configure(rig->server, &config->lcdproc);
	if (rig->config) {
		config_free(rig->config);
	}
	rig->config = config;
}

static void connect_client(struct rig *rig, int index)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) < 0) {
		abort();
	}
	rig->fds[index] = ends[0];
	rig->answers[index] = evbuffer_new();
	connections_add(&rig->connections, ends[1], &lcdproc_protocol, rig->server);
}

static void check_answer(const char *line, size_t length)
{
	static const char *const starts[] = { "success",   "huh? ",           "connect ",
					      "listen ",   "ignore ",         "menuevent ",
					      "key ",      "noop ",           "lcdmux ",
					      "sleeping ", "test_func_func: " };
	bool known = false;

	for (size_t i = 0; i < ARRAY_SIZE(starts); i++) {
		known |= strncmp(line, starts[i], strlen(starts[i])) == 0;
	}
	assert(known);
	for (size_t i = 0; i < length; i++) {
		assert((uint8_t)line[i] >= ' ');
	}
}

static void settle(struct rig *rig)
{
	compositor_flush(rig->compositor);
	event_base_loop(rig->compositor->base, EVLOOP_NONBLOCK);
	for (size_t i = 0; i < ARRAY_SIZE(rig->fds); i++) {
		size_t length;

		evbuffer_read(rig->answers[i], rig->fds[i], -1);
		for (char *line;
		     (line = evbuffer_readln(rig->answers[i], &length, EVBUFFER_EOL_LF));
		     free(line)) {
			check_answer(line, length);
		}
	}
}

static void pass_time(struct lcdproc *server, int ticks)
{
	if (server->showing) {
		server->showing->showing_since_ms -= (int64_t)abs(ticks) * TICK_MS;
		event_active(server->change_timer, EV_TIMEOUT, 0);
	}
	event_active(server->announce_timer, EV_TIMEOUT, 0);
}

static void act(struct rig *rig, char *line, size_t length)
{
	switch (line[0]) {
	case '!':
		keypad_press(rig->compositor, line + 1, NULL);
		break;
	case '@':
		rig->speaker ^= 1;
		break;
	case '+':
		pass_time(rig->server, token_leading_number(line + 1));
		break;
	case '#':
		configure(rig, token_leading_number(line + 1));
		break;
	default:
		line[length] = '\n';
		send(rig->fds[rig->speaker], line, length + 1, MSG_NOSIGNAL);
	}
	settle(rig);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct event_base *base = event_base_new();
	struct rig rig = { .compositor = compositor_new(base) };
	char *input = memcpy(malloc(size + 1), data, size);

	rig.compositor->context.threadless = true;
	rig.connections.compositor = rig.compositor;
	rig.server = lcdproc_new(&rig.connections);
	configure(&rig, 0);
	connect_client(&rig, 0);
	connect_client(&rig, 1);

	input[size] = '\n';
	for (char *end, *line = input; line < input + size; line = end + 1) {
		end = memchr(line, '\n', input + size + 1 - line);
		*end = '\0';
		act(&rig, line, end - line);
	}

	connections_close(&rig.connections, NULL);
	assert(rig.compositor->registry.budget.used == 0 && rig.server->reservation_count == 0);
	assert(!evtimer_pending(rig.server->change_timer, NULL));
	lcdproc_free(rig.server);
	compositor_free(rig.compositor);
	config_free(rig.config);
	event_base_free(base);
	for (size_t i = 0; i < ARRAY_SIZE(rig.fds); i++) {
		close(rig.fds[i]);
		evbuffer_free(rig.answers[i]);
	}
	free(input);
	return 0;
}
