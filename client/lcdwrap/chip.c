/* SPDX-License-Identifier: MIT */
#include "chip.h"

#include <string.h>

#include "common/sim/hd44780_commands.h"

/* Two bytes make a strobe, and at this clock they outlast the slowest Clear. */
#define MODEL_HZ 2500
#define OLED_FRAME_NS (10 * NS_PER_MS)
#define PLACES_PER_PAGE 256
#define OLED_SUPPLY_ON 0x15 /* an SSD1306's pump, and an SH1106's converter */

static void look(struct chip *chip)
{
	struct sim_view view;

	sim_board_view(&chip->board, &view);
	framing_see(&chip->framing, &view);
}

/* Of two controllers the first tells enough. */
static void follow_characters(struct chip *chip)
{
	const struct sim_hd44780 *lcd = &chip->board.hd44780[0];
	const struct sim_lines *last = &chip->board.ports[0].taken;
	uint8_t code = lcd->function & FUNCTION_8_BITS
			       ? last->data
			       : (lcd->first_half.data & 0xf0) | last->data >> 4;

	if (lcd->address != chip->place && last->rs && !last->rw && !lcd->in_cgram) {
		framing_write(&chip->framing, chip->place, code != ' ');
	}
	chip->place = lcd->address;
	look(chip);
}

/* The length of the message, and the far corner of the window. */
static uint32_t opening_of(const struct chip *chip)
{
	const struct sim_page_chip *oled = &chip->board.page_chip;

	return (uint32_t)chip->message->length << 16 | oled->page.last << 8 | oled->column.last;
}

static void note_dots(struct chip *chip, uint8_t byte)
{
	const struct panel *panel = &chip->board.wiring.panel;
	unsigned pages = panel->height / 8;
	unsigned last = (pages - 1) * PLACES_PER_PAGE + panel->column_offset + panel->width - 1;

	framing_write(&chip->framing, chip->place, byte != 0);
	if (chip->place == panel->column_offset) {
		chip->framing.opening = opening_of(chip);
		chip->whole_frame_bytes = 0;
	}
	chip->whole_frame_bytes++;
	if (chip->place == last && chip->whole_frame_bytes >= (size_t)pages * panel->width) {
		chip->whole_frame_bytes = 0;
		look(chip);
		framing_end_whole_frame(&chip->framing);
	}
}

/* A view of dots costs too much for every byte, so it is made only where it may be a frame. */
static void follow_dots(struct chip *chip, uint8_t byte)
{
	const struct sim_page_chip *oled = &chip->board.page_chip;

	if (oled->control.value & SIM_CONTROL_DATA) {
		note_dots(chip, byte);
	}
	chip->place = oled->page.at * PLACES_PER_PAGE + oled->column.at;
	if (chip->framing.inked[chip->place]) {
		look(chip);
	}
}

static void after_byte(struct sim_i2c_wire *wire, struct sim_board *board)
{
	struct chip *chip = container_of(wire, struct chip, wire);

	if (board->changes == chip->changes) {
		return;
	}
	chip->changes = board->changes;
	if (chip_has_dots(chip)) {
		follow_dots(chip, chip->message->bytes[wire->bytes - 2]); /* past the address */
	} else {
		follow_characters(chip);
	}
}

/*
 * The models wake with noise in their RAM, to catch a careless driver. A program gets a blank
 * glass, and an OLED its supply, which some modules have without being told.
 */
void chip_init(struct chip *chip, const struct sim_wiring *wiring, unsigned hz)
{
	struct sim_board *board = &chip->board;

	*chip = (struct chip){
		.wire = { .hz = MODEL_HZ, .start_ns = NS_PER_S, .after_byte = after_byte },
		.hz = hz,
		.scroll_ns = NEVER,
	};
	sim_board_init(board, wiring, 0);
	framing_init(&chip->framing, wiring->cols);
	if (chip_has_dots(chip)) {
		memset(board->page_chip.ram, 0, sizeof(board->page_chip.ram));
		board->page_chip.registers[SIM_REG_SUPPLY] = OLED_SUPPLY_ON;
	}
	for (int i = 0; !chip_has_dots(chip) && i < SIM_MAX_CONTROLLERS; i++) {
		memset(board->hd44780[i].ddram, ' ', sizeof(board->hd44780[i].ddram));
		memset(board->hd44780[i].cgram, 0, sizeof(board->hd44780[i].cgram));
	}
	chip->changes = board->changes;
}

uint64_t chip_take(struct chip *chip, const struct i2c_message *message, uint64_t now_ns)
{
	struct sim_i2c_wire *wire = &chip->wire;
	uint64_t changes = chip->changes;

	wire->start_ns = sim_i2c_now_ns(wire);
	wire->clocks = 0;
	wire->bytes = 0;
	chip->message = message;
	sim_i2c_message(wire, &chip->board, message);
	chip->free_ns = MAX(chip->free_ns, now_ns) + wire->clocks * NS_PER_S / chip->hz;
	if (chip->changes != changes) {
		look(chip);
		if (chip->framing.has_inked || memcmp(&chip->framing.glass, &chip->framing.frame,
						      sizeof(struct sim_view)) != 0) {
			framing_note_message(&chip->framing, now_ns, chip->free_ns);
		}
	}
	return chip->free_ns;
}

static void scroll(struct chip *chip, uint64_t now_ns)
{
	const struct sim_page_chip *oled = &chip->board.page_chip;

	if (!chip_has_dots(chip) || !oled->registers[SIM_REG_SCROLLING]) {
		chip->scroll_ns = NEVER;
		return;
	}
	if (now_ns >= chip->scroll_ns) {
		sim_page_scroll(&chip->board);
		look(chip);
		framing_end(&chip->framing);
	}
	if (now_ns >= chip->scroll_ns || chip->scroll_ns == NEVER) {
		chip->scroll_ns = now_ns + oled->scroll.frames * OLED_FRAME_NS;
	}
}

uint64_t chip_advance(struct chip *chip, uint64_t now_ns)
{
	scroll(chip, now_ns);
	if (now_ns >= framing_deadline_ns(&chip->framing)) {
		framing_end(&chip->framing);
	}
	return MIN(framing_deadline_ns(&chip->framing), chip->scroll_ns);
}
