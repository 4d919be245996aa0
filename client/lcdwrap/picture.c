/* SPDX-License-Identifier: MIT */
#include "picture.h"

#include <string.h>

#define FIRST_ROM_CODE 0x10

static int cells_per_controller(const struct sim_wiring *wiring)
{
	return MIN(wiring->cols * wiring->rows / (wiring->pins[SIGNAL_E2].wired ? 2 : 1),
		   SIM_HD44780_CELLS);
}

static uint32_t character_at(const struct sim_view *view, int controller, int cell)
{
	const struct sim_text *text = &view->texts[controller];
	uint8_t code = text->codes[cell];

	if (!text->on) {
		return ' ';
	}
	if (code < text->slot_count) {
		return picture_glyph(controller, code);
	}
	uint32_t character = rom_decode(text->rom, code);

	/* What no table knows still shows on a module with the same ROM. */
	if (!character && code >= FIRST_ROM_CODE) {
		return ROM_RAW + code;
	}
	return character ? character : ' ';
}

void picture_text(const struct module *module, const struct sim_view *view, char *text)
{
	const struct sim_wiring *wiring = &module->wiring;
	int share = cells_per_controller(wiring);

	for (int cell = 0; cell < wiring->cols * wiring->rows; cell++) {
		if (cell > 0 && cell % wiring->cols == 0) {
			text = utf8_put(text, '\n');
		}
		text = utf8_put(text, character_at(view, cell / share, cell % share));
	}
}

struct bitmap picture_dots(const struct module *module, const struct sim_view *view, uint8_t *bytes)
{
	const struct panel *panel = &module->wiring.panel;
	const struct bitmap glass = { panel->width, panel->height, NULL };
	struct bitmap picture = module->rotate % 180
					? (struct bitmap){ glass.height, glass.width, bytes }
					: (struct bitmap){ glass.width, glass.height, bytes };

	memset(bytes, 0, bitmap_size(&picture));
	for (int y = 0; y < picture.height; y++) {
		for (int x = 0; x < picture.width; x++) {
			struct point from = bitmap_turn(module->rotate, &glass, x, y);

			bitmap_set(&picture, x, y, view->dots[from.x] >> from.y & 1);
		}
	}
	return picture;
}

enum cursor picture_cursor(const struct module *module, const struct sim_view *view, int *x, int *y)
{
	for (int i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		if (view->texts[i].cursor != CURSOR_OFF) {
			int cell = i * cells_per_controller(&module->wiring) +
				   view->texts[i].cursor_cell;

			*x = cell % module->wiring.cols;
			*y = cell / module->wiring.cols;
			return view->texts[i].cursor;
		}
	}
	return CURSOR_OFF;
}
