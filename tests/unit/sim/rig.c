/* SPDX-License-Identifier: MIT */
#include "rig.h"

#include <stdio.h>

struct sim_wiring gpio_wiring(const char *controller, int data_lines)
{
	struct sim_wiring wiring = { .model = sim_model_number(controller), .bus = BUS_GPIO };

	for (int signal = 8 - data_lines; signal <= SIGNAL_BACKLIGHT; signal++) {
		wiring.pins[signal] =
			(struct pin){ .wired = signal != SIGNAL_E2, .number = signal };
	}
	return wiring;
}

struct sim_wiring hd44780_wiring(int cols, int rows, enum rom rom, int data_lines)
{
	struct sim_wiring wiring = gpio_wiring("hd44780", data_lines);

	wiring.cols = cols;
	wiring.rows = rows;
	wiring.rom = rom;
	wiring.melt_times = rom == ROM_MELT;
	wiring.pins[SIGNAL_E2].wired = cols * rows > SIM_HD44780_CELLS;
	return wiring;
}

void rig_init(struct rig *rig, struct sim_wiring wiring, unsigned wait_ms)
{
	*rig = (struct rig){ .now_ns = NS_PER_S, .pins.driven = UINT64_MAX, .e = E1, .hz = 400000 };
	sim_board_init(&rig->board, &wiring, rig->now_ns);
	if (wiring.bus == BUS_GPIO) {
		rig_set(rig, 0, 0, 0);
	}
	rig->now_ns += wait_ms * NS_PER_MS;
}

void rig_set(struct rig *rig, uint64_t wait_ns, unsigned mask, unsigned levels)
{
	rig->now_ns += wait_ns;
	rig->pins.levels = (rig->pins.levels & ~(uint64_t)mask) | (levels & mask);
	sim_board_set_pins(&rig->board, rig->pins, rig->now_ns);
}

void rig_strobe(struct rig *rig, unsigned levels)
{
	rig->pins.driven |= DATA;
	rig_set(rig, NS_PER_US, DATA | RS | RW, levels);
	rig_set(rig, NS_PER_US, rig->e, rig->e);
	rig_set(rig, NS_PER_US, rig->e, 0);
}

uint8_t rig_read(struct rig *rig, unsigned rs)
{
	uint8_t byte;

	rig->pins.driven &= ~DATA;
	rig_set(rig, NS_PER_US, RS | RW, rs | RW);
	rig_set(rig, NS_PER_US, rig->e, rig->e);
	byte = sim_board_get_pins(&rig->board, rig->now_ns + NS_PER_US);
	rig_set(rig, NS_PER_US, rig->e, 0);
	return byte;
}

void rig_write(struct rig *rig, unsigned levels)
{
	rig_strobe(rig, levels);
	if (!rig->board.wiring.pins[SIGNAL_D0].wired) {
		rig_strobe(rig, (levels & RS) | (levels << 4 & DATA));
	}
	rig->now_ns += 5 * NS_PER_MS;
}

void rig_print(struct rig *rig, const char *text)
{
	for (; *text; text++) {
		rig_write(rig, RS | (uint8_t)*text);
	}
}

void rig_start(struct rig *rig, uint8_t function)
{
	static const uint8_t nibbles[] = { 0x30, 0x30, 0x30, 0x20 };

	for (int i = 0; i < (function & 0x10 ? 3 : 4); i++) {
		rig_strobe(rig, nibbles[i]);
		rig->now_ns += 5 * NS_PER_MS;
	}
	rig_write(rig, function);
	rig_write(rig, 0x01);
	rig_write(rig, 0x06);
	rig_write(rig, 0x0c);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): a read fills `bytes` */
bool rig_message(struct rig *rig, uint8_t address, bool read, uint8_t *bytes, size_t length)
{
	struct sim_i2c_wire wire = { .hz = rig->hz, .start_ns = rig->now_ns };
	struct i2c_message message = { address, read, length, bytes };
	bool present = sim_board_has_address(&rig->board, address);
	bool acknowledged = sim_i2c_message(&wire, present ? &rig->board : NULL, &message);

	rig->now_ns = sim_i2c_now_ns(&wire);
	return acknowledged;
}

uint8_t rig_receive(struct rig *rig, uint8_t address)
{
	uint8_t byte = 0;

	assert_true(rig_message(rig, address, true, &byte, 1));
	return byte;
}

const struct geometry *rig_geometry(const struct rig *rig)
{
	static struct geometry cells;
	const struct sim_wiring *wiring = &rig->board.wiring;

	for (size_t i = 0; i < model_count; i++) {
		if (models[i].controller->sim_model == sim_models[wiring->model] &&
		    models[i].geometry.dots) {
			return &models[i].geometry;
		}
	}
	cells = (struct geometry){ .cols = wiring->cols, .rows = wiring->rows };
	return &cells;
}

struct frame rig_frame(const struct rig *rig)
{
	static struct frame frames[8];
	static size_t taken;
	struct frame *frame = &frames[taken++ % ARRAY_SIZE(frames)];

	frame_finish(frame);
	*frame = new_frame(rig_geometry(rig));
	sim_board_frame(&rig->board, frame);
	return *frame;
}

void expect_row(const struct rig *rig, int y, const char *ascii)
{
	struct frame frame = rig_frame(rig);
	int cols = rig->board.wiring.cols;
	char row[SIM_HD44780_CELLS + 1] = { 0 };

	for (int x = 0; x < cols; x++) {
		uint32_t ch = frame.cells[y * cols + x].ch;

		row[x] = ch > 0 && ch < 0x80 ? (char)ch : '?';
	}
	while (cols > 0 && row[cols - 1] == ' ') {
		row[--cols] = '\0';
	}
	assert_string_equal(row, ascii);
}

const char *take_breaches(struct rig *rig, char *names)
{
	uint64_t *counts = rig->board.breaches.counts;
	char *end = names;

	for (int rule = 0; rule < SIM_RULE_COUNT; rule++) {
		if (counts[rule]) {
			end += sprintf(end, "%s%s", end > names ? " " : "", sim_rules[rule].name);
		}
		counts[rule] = 0;
	}
	return names;
}
