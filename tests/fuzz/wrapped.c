/* SPDX-License-Identifier: MIT */
/*
 * Whatever a program sends to lcdwrap is answered, and becomes a picture of its module's size. The
 * first byte chooses the module. Then come messages: a byte with the length and whether it is a
 * read, a byte for the pause after it, and what it writes.
 */
#include <assert.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <sys/un.h>
#include <unistd.h>

#include "client/lcdwrap/bus.h"
#include "client/lcdwrap/datagram.h"
#include "client/lcdwrap/picture.h"

#define READS 0x80
#define LONG_MESSAGE 0x7f /* this length stands for all that is left */

#define PIN(n)                                                                                     \
	{                                                                                          \
		.wired = true, .number = (n)                                                       \
	}
#define BACKPACK                                                                                   \
	[SIGNAL_D4] = PIN(4), PIN(5), PIN(6),                                                      \
	PIN(7), [SIGNAL_RS] = PIN(0), [SIGNAL_E1] = PIN(2), [SIGNAL_BACKLIGHT] = PIN(3)
#define CHARACTERS(kind, c, r, second)                                                             \
	.bus = (kind), .cols = (c), .rows = (r), .pins = { BACKPACK, [second] = PIN(1) }
#define DOTS(w, h, offset)                                                                         \
	.bus = BUS_OWN_I2C,                                                                        \
	.panel = { w, h, .column_offset = (offset), .multiplex = (h), .com_pins = 0x12 }

static const struct {
	const char *controller;
	struct sim_wiring wiring;
} modules[] = {
	{ "hd44780", { CHARACTERS(BUS_PCF8574, 20, 4, SIGNAL_RW) } },
	{ "ssd1306", { DOTS(128, 64, 0) } },
	{ "sh1106", { DOTS(128, 64, 2) } },
	{ "hd44780", { CHARACTERS(BUS_PCF8574, 40, 4, SIGNAL_E2), .rom = ROM_MELT } },
	{ "hd44780", { CHARACTERS(BUS_PCF8574, 16, 1, SIGNAL_RW), .split = true } },
	{ "hd44780", { CHARACTERS(BUS_MCP23017, 16, 2, SIGNAL_RW) } },
	{ "ws0010", { CHARACTERS(BUS_PCF8574, 16, 2, SIGNAL_RW) } },
	{ "ssd1309", { DOTS(128, 32, 2) } },
	{ "ssd1315", { DOTS(72, 40, 28) } },
};

static void check_picture(const struct module *module, const struct sim_view *view)
{
	const struct sim_wiring *wiring = &module->wiring;
	char text[PICTURE_TEXT_SIZE];
	uint8_t bytes[PICTURE_BYTES];
	int count = 0;
	int x = 0;
	int y = 0;

	if (wiring->bus == BUS_OWN_I2C) {
		struct bitmap dots = picture_dots(module, view, bytes);

		assert(dots.width * dots.height == wiring->panel.width * wiring->panel.height);
		return;
	}
	picture_text(module, view, text);
	for (const char *rest = text; *rest; count++) {
		uint32_t character = utf8_next(&rest);

		assert(count % (wiring->cols + 1) == wiring->cols ? character == '\n'
								  : character >= ' ');
	}
	assert(count == (wiring->cols + 1) * wiring->rows - 1);
	picture_cursor(module, view, &x, &y);
	assert(x < wiring->cols && y < wiring->rows);
}

static int connect_to(const struct bus *bus)
{
	struct sockaddr_un name = { .sun_family = AF_UNIX };
	socklen_t length = sizeof(name);
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0);
	bool connected = bind(fd, (void *)&name, sizeof(name.sun_family)) == 0 &&
			 getsockname(bus->fd, (void *)&name, &length) == 0 &&
			 connect(fd, (void *)&name, length) == 0;

	assert(connected);
	return fd;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = data + size;
	unsigned choice = size ? *data++ : 0;
	struct module module = {
		.wiring = modules[choice % ARRAY_SIZE(modules)].wiring,
		.rotate = choice / 64 * 90,
	};
	uint8_t reply[sizeof(struct chip_reply) + I2C_DEV_MAX_LENGTH];
	uint64_t now_ns = NS_PER_S;
	uint64_t checked = 0;
	struct chip chip;
	struct bus bus;

	module.wiring.model = sim_model_number(modules[choice % ARRAY_SIZE(modules)].controller);
	module.wiring.address = 0x3c;
	chip_init(&chip, &module.wiring, 400000);
	bus_init(&bus, module.wiring.address, "");
	int fd = connect_to(&bus);

	while (end - data >= 2) {
		size_t left = MIN(end - data - 2, I2C_DEV_MAX_LENGTH);
		size_t length = data[0] % READS;
		struct chip_request request = { bus.secret, data[0] >= READS,
						length == LONG_MESSAGE ? left : MIN(length, left) };
		struct iovec parts[] = {
			{ &request, offsetof(struct chip_request, bytes) },
			{ (void *)&data[2], request.read ? 0 : request.length },
		};

		sendmsg(fd, &(struct msghdr){ .msg_iov = parts, .msg_iovlen = 2 }, 0);
		bus_serve(&bus, &chip, now_ns);
		ssize_t got = recv(fd, reply, sizeof(reply), 0);

		assert(got == (ssize_t)sizeof(struct chip_reply) + request.read * request.length);
		now_ns += 4 * NS_PER_MS * data[1];
		uint64_t next_ns = chip_advance(&chip, now_ns);

		assert(next_ns > now_ns);
		if (chip.framing.frame_count != checked) {
			checked = chip.framing.frame_count;
			check_picture(&module, &chip.framing.frame);
		}
		data += 2 + parts[1].iov_len;
	}
	check_picture(&module, &chip.framing.glass);
	close(fd);
	bus_finish(&bus);
	return 0;
}
