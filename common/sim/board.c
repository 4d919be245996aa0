/* SPDX-License-Identifier: MIT */
#include "common/sim/board.h"

#include <string.h>

#define DATA_LINES (SIGNAL_D7 + 1)

_Static_assert(sizeof(struct sim_view) == offsetof(struct sim_view, backlight) + 5,
	       "struct sim_view has padding");

const struct sim_model *const sim_models[] = {
	&sim_hd44780_model, &sim_ws0010_model,  &sim_sed1520_model, &sim_mt12864k_model,
	&sim_ssd1306_model, &sim_ssd1315_model, &sim_ssd1309_model, &sim_sh1106_model,
	&sim_st7565_model,  &sim_st7567_model,  &sim_uc1701_model,  &sim_nt75451_model,
	&sim_st7789_model,  &sim_st7735_model,  &sim_ili9341_model, NULL,
};

int sim_model_number(const char *name)
{
	for (int i = 0; sim_models[i]; i++) {
		if (strcmp(sim_models[i]->name, name) == 0) {
			return i;
		}
	}
	return -1;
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

static enum backlight backlight_now(const struct sim_board *board)
{
	if (sim_board_model(board)->backlight) {
		return sim_board_model(board)->backlight(board);
	}
	int wired = 0;
	int lit = 0;

	for (int signal = SIGNAL_BACKLIGHT; signal <= SIGNAL_LAST_BACKLIGHT; signal++) {
		wired += board->wiring.pins[signal].wired;
		lit += signal_level(board, signal);
	}
	return lit == wired ? BACKLIGHT_ON : lit ? BACKLIGHT_HALF : BACKLIGHT_OFF;
}

void sim_board_settle(struct sim_board *board)
{
	enum backlight backlight = backlight_now(board);

	board->changes += backlight != board->backlight;
	board->backlight = backlight;
	board->breaches.excused = sim_board_model(board)->is_upset(board);
}

void sim_board_view(const struct sim_board *board, struct sim_view *view)
{
	bool powered = board->contact != SIM_CONTACT_BROKEN;

	*view = (struct sim_view){
		.backlight = powered ? board->backlight : BACKLIGHT_OFF,
		.contrast = CONTRAST_DEFAULT,
	};
	view->power = sim_board_model(board)->show(board, powered, view);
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
	}
	sim_board_model(board)->power_on(board, now_ns);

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

void sim_board_set_pins(struct sim_board *board, struct sim_pins pins, uint64_t now_ns)
{
	const struct sim_model *model = sim_board_model(board);

	board->pins = pins;
	if (board->contact == SIM_CONTACT_BROKEN) {
		return;
	}
	if (pins.driven & board->wiring.buttons) {
		board->breaches.excused = false; /* no fault calls for it */
		sim_breach(&board->breaches, SIM_RULE_BUTTON);
	}
	if (model->hold_reset) {
		bool driven = has_pin(pins.driven, &board->wiring.pins[SIGNAL_RESET]);

		model->hold_reset(board, driven && !signal_level(board, SIGNAL_RESET), now_ns);
	}
	for (unsigned i = 0; model->timing && i < sim_board_controllers(board); i++) {
		struct sim_port *port = &board->ports[i];
		bool excused = board->breaches.excused;
		enum sim_edge edge;

		board->breaches.excused |= port->inherited;
		edge = sim_port_set(port, model->timing, port_lines(board, i),
				    board->wiring.bus == BUS_GPIO, now_ns, &board->breaches);
		if (edge == SIM_EDGE_RISE) {
			port->reply = model->rise(board, i, port->lines, now_ns, &board->breaches);
		} else if (edge == SIM_EDGE_FALL) {
			board->strobes++;
			board->changes +=
				model->fall(board, i, port->taken, now_ns, &board->breaches);
		}
		board->breaches.excused = excused;
	}
	sim_board_settle(board);
}

/*
 * These chips take a bit as the clock rises, which modes 0 and 3 both give.
 * Without chip select only 3 will do.
 */
void sim_board_spi(struct sim_board *board, uint8_t byte, unsigned hz, unsigned mode,
		   uint64_t now_ns)
{
	const struct sim_model *model = sim_board_model(board);
	bool data = signal_level(board, SIGNAL_DC);
	bool in_time = (mode == board->wiring.panel.spi_mode || mode == 3) &&
		       (!model->max_spi_hz || hz <= model->max_spi_hz);

	if (board->contact != SIM_CONTACT_BROKEN) {
		sim_require(&board->breaches, SIM_RULE_SPI_CLOCK, in_time);
		if (model->time_byte) {
			model->time_byte(board, data, byte, now_ns);
		}
		model->take(board, 0, data, byte, &board->breaches);
		board->changes++;
		sim_board_settle(board);
	}
}

/* What the controllers leave on the data lines. */
static uint8_t read_data_lines(struct sim_board *board, uint64_t now_ns)
{
	uint8_t data = UINT8_MAX;
	unsigned drivers = 0;

	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		const struct sim_port *port = &board->ports[i];

		/* A PCF8574 wakes in what looks like a read, and reading it must give all ones. */
		if (port->rose_ns && port->lines.e && port->lines.rw) {
			data &= sim_port_get(port, sim_board_model(board)->timing, now_ns,
					     &board->breaches);
			drivers++;
		}
	}
	sim_require(&board->breaches, SIM_RULE_CONTENTION, drivers <= 1);
	return past_stuck_lines(board, data);
}

uint64_t sim_board_get_pins(struct sim_board *board, uint64_t now_ns)
{
	uint8_t data =
		board->contact == SIM_CONTACT_BROKEN ? UINT8_MAX : read_data_lines(board, now_ns);
	/* A button's pin that nothing holds floats, at worst to the level of a press. */
	uint64_t floating = board->wiring.buttons & ~(board->pins.driven | board->pins.pulled);
	uint64_t levels = board->pins.levels & ~(board->pressed | floating);

	for (int bit = 0; bit < DATA_LINES; bit++) {
		const struct pin *pin = &board->wiring.pins[bit];

		if (pin->wired && !has_pin(board->pins.driven, pin)) {
			uint64_t level = (data >> bit & 1) != pin->inverted;

			levels = (levels & ~(UINT64_C(1) << pin->number)) | level << pin->number;
		}
	}
	return levels;
}
