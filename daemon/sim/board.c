/* SPDX-License-Identifier: MIT */
#include "sim/board.h"

#define DATA_LINES (SIGNAL_D7 + 1)

unsigned sim_board_controllers(const struct sim_board *board)
{
	if (board->wiring.controller == CONTROLLER_HD44780) {
		return board->wiring.pins[SIGNAL_E2].wired ? 2 : 1;
	}
	return board->wiring.controller == CONTROLLER_RW1065 ? SIM_MT12864K_HALVES : 1;
}

static const struct sim_port_timing *port_timing(const struct sim_board *board)
{
	return board->wiring.controller == CONTROLLER_SED1520 ? &sim_sed1520_timing
							      : &sim_hd44780_timing;
}

static bool has_pin(uint64_t mask, const struct pin *pin)
{
	return pin->wired && (mask >> pin->number & 1);
}

/* The controller pulls its data lines up. R/W is tied low unless wired, and the rest sink. */
static bool signal_level(const struct sim_board *board, enum signal signal)
{
	const struct pin *pin = &board->wiring.pins[signal];

	if (!has_pin(board->pins.driven | board->pins.pulled, pin)) {
		return signal <= SIGNAL_D7;
	}
	return has_pin(board->pins.levels, pin) != pin->inverted;
}

static uint8_t past_stuck_lines(const struct sim_board *board, uint8_t data)
{
	return (data & ~board->wiring.stuck_low) | board->wiring.stuck_high;
}

static struct sim_lines port_lines(const struct sim_board *board, unsigned controller)
{
	struct sim_lines lines = {
		.rs = signal_level(board, SIGNAL_RS),
		.rw = signal_level(board, SIGNAL_RW),
		.e = signal_level(board, SIGNAL_E1 + controller),
	};

	for (int bit = 0; bit < DATA_LINES; bit++) {
		lines.data |= signal_level(board, bit) << bit;
		lines.driven |= has_pin(board->pins.driven, &board->wiring.pins[bit]) << bit;
	}
	lines.data = past_stuck_lines(board, lines.data);
	return lines;
}

static bool is_upset(const struct sim_board *board)
{
	switch (board->wiring.controller) {
	case CONTROLLER_HD44780:
		return board->hd44780[0].upset || board->hd44780[1].upset;
	case CONTROLLER_SED1520:
		return board->sed1520.upset;
	default:
		return board->mt12864k.halves[0].upset || board->mt12864k.halves[1].upset;
	}
}

static enum backlight backlight_now(const struct sim_board *board)
{
	if (board->wiring.controller == CONTROLLER_RW1065) {
		return sim_mt12864k_backlight(&board->mt12864k);
	}
	if (board->wiring.pins[SIGNAL_BACKLIGHT].wired && !signal_level(board, SIGNAL_BACKLIGHT)) {
		return BACKLIGHT_OFF;
	}
	return BACKLIGHT_ON;
}

void sim_board_settle(struct sim_board *board)
{
	enum backlight backlight = backlight_now(board);

	/* What a stream of bytes does to a reset expander's pins can look like a Set Column. */
	if (board->wiring.controller == CONTROLLER_SED1520 && board->wiring.bus == BUS_MCP23017) {
		board->sed1520.upset |= board->mcp230xx.upset;
	}
	board->changes += backlight != board->backlight;
	board->backlight = backlight;
	board->breaches.excused = is_upset(board);
}

/* The datasheets' longest times, which for Hitachi's part are those at its slowest clock. */
static struct sim_hd44780_part hd44780_part(const struct sim_wiring *wiring)
{
	uint64_t scale = MAX(wiring->slowness, 1) * NS_PER_US;

	return (struct sim_hd44780_part){
		.melt = wiring->rom == ROM_MELT || wiring->rom == ROM_MELT0 ||
			wiring->rom == ROM_MELT1,
		.exec_ns = (wiring->melt_times ? 40 : 53) * scale,
		.clear_ns = (wiring->melt_times ? 1500 : 2160) * scale,
	};
}

void sim_board_power_on(struct sim_board *board, uint64_t now_ns)
{
	const struct sim_wiring *wiring = &board->wiring;

	if (wiring->bus == BUS_PCF8574) {
		sim_pcf8574_power_on(&board->pcf8574);
		board->pins = sim_pcf8574_pins(&board->pcf8574);
	} else if (wiring->bus == BUS_MCP23008 || wiring->bus == BUS_MCP23017) {
		sim_mcp230xx_power_on(&board->mcp230xx, wiring->bus == BUS_MCP23017);
		board->pins = sim_mcp230xx_pins(&board->mcp230xx);
	}

	for (unsigned i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		board->ports[i] = (struct sim_port){ .lines = port_lines(board, i) };
		if (wiring->controller == CONTROLLER_HD44780) {
			sim_hd44780_power_on(&board->hd44780[i], hd44780_part(wiring), now_ns,
					     &board->seed);
		}
	}
	if (wiring->controller == CONTROLLER_SED1520) {
		sim_sed1520_power_on(&board->sed1520, &board->seed);
	} else if (wiring->controller == CONTROLLER_RW1065) {
		sim_mt12864k_power_on(&board->mt12864k, now_ns, &board->seed);
	}

	board->contact = SIM_CONTACT_GOOD;
	board->missed = false;
	sim_board_abandon(board);
	sim_board_settle(board);
}

void sim_board_init(struct sim_board *board, const struct sim_wiring *wiring, uint64_t now_ns)
{
	*board = (struct sim_board){ .wiring = *wiring };
	sim_board_power_on(board, now_ns);
}

void sim_board_abandon(struct sim_board *board)
{
	for (unsigned i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		board->ports[i].inherited = board->ports[i].lines.e;
	}
}

static void begin_strobe(struct sim_board *board, unsigned controller, uint64_t now_ns)
{
	struct sim_port *port = &board->ports[controller];

	if (board->wiring.controller == CONTROLLER_HD44780) {
		port->output = sim_hd44780_rise(&board->hd44780[controller], port->lines, now_ns,
						&board->breaches);
	} else if (port->lines.rw) {
		port->output = sim_sed1520_read(&board->sed1520, port->lines.rs, &board->breaches);
	}
}

static void end_strobe(struct sim_board *board, unsigned controller, uint64_t now_ns)
{
	struct sim_lines lines = board->ports[controller].taken;

	board->strobes++;
	if (board->wiring.controller == CONTROLLER_HD44780) {
		board->changes += sim_hd44780_fall(&board->hd44780[controller], lines, now_ns,
						   &board->breaches);
	} else if (!lines.rw) {
		sim_sed1520_write(&board->sed1520, lines.rs, lines.data, &board->breaches);
		board->changes++;
	}
}

void sim_board_set_pins(struct sim_board *board, struct sim_pins pins, uint64_t now_ns)
{
	board->pins = pins;
	if (board->contact == SIM_CONTACT_BROKEN) {
		return;
	}
	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		bool excused = board->breaches.excused;
		enum sim_edge edge;

		board->breaches.excused |= board->ports[i].inherited;
		edge = sim_port_set(&board->ports[i], port_timing(board), port_lines(board, i),
				    board->wiring.bus == BUS_GPIO, now_ns, &board->breaches);
		if (edge == SIM_EDGE_RISE) {
			begin_strobe(board, i, now_ns);
		} else if (edge == SIM_EDGE_FALL) {
			end_strobe(board, i, now_ns);
		}
		board->breaches.excused = excused;
	}
	sim_board_settle(board);
}

/* What the controllers leave on the data lines. */
static uint8_t module_output(struct sim_board *board, uint64_t now_ns)
{
	uint8_t data = UINT8_MAX;
	unsigned drivers = 0;

	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		const struct sim_port *port = &board->ports[i];

		/* A PCF8574 wakes in what looks like a read, and reading it must give all ones. */
		if (port->rose_ns && port->lines.e && port->lines.rw) {
			data &= sim_port_get(port, port_timing(board), now_ns, &board->breaches);
			drivers++;
		}
	}
	sim_require(&board->breaches, SIM_RULE_CONTENTION, drivers <= 1);
	return past_stuck_lines(board, data);
}

uint64_t sim_board_get_pins(struct sim_board *board, uint64_t now_ns)
{
	uint8_t data =
		board->contact == SIM_CONTACT_BROKEN ? UINT8_MAX : module_output(board, now_ns);
	uint64_t levels = board->pins.levels;

	for (int bit = 0; bit < DATA_LINES; bit++) {
		const struct pin *pin = &board->wiring.pins[bit];

		if (pin->wired && !has_pin(board->pins.driven, pin)) {
			uint64_t level = (data >> bit & 1) != pin->inverted;

			levels = (levels & ~(UINT64_C(1) << pin->number)) | level << pin->number;
		}
	}
	return levels;
}
