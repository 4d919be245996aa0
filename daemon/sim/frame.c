/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "common/sim/board.h"
#include "sim/simulator.h"
#include "text/charmap.h"

static void read_text(const struct sim_wiring *wiring, const struct sim_text *text, size_t first,
		      size_t count, struct frame *frame)
{
	struct charmap map = {
		.rom = wiring->rom,
		.page = text->rom,
		.cell_count = count,
		.slot_count = text->slot_count,
		.loaded = BIT(text->slot_count) - 1,
	};

	memcpy(map.codes, text->codes, sizeof(map.codes));
	memcpy(map.slots, text->slots, sizeof(map.slots));
	charmap_read(&map, &frame->cells[first]);
	if (text->cursor != CURSOR_OFF) {
		frame->cursor = text->cursor;
		frame->cursor_x = (first + text->cursor_cell) % wiring->cols;
		frame->cursor_y = (first + text->cursor_cell) / wiring->cols;
	}
}

void sim_board_frame(const struct sim_board *board, struct frame *frame)
{
	const struct sim_wiring *wiring = &board->wiring;
	unsigned controllers = sim_board_controllers(board);
	size_t count = wiring->cols * wiring->rows / controllers;
	struct sim_view view;

	sim_board_view(board, &view);
	frame_clear(frame);
	frame->backlight = view.backlight;
	frame->contrast = view.contrast;
	frame->power = view.power;
	if (!frame->colors) {
		bitmap_from_columns(&frame->dots, view.dots);
	}
	for (unsigned i = 0; i < controllers && view.texts[i].slot_count; i++) {
		read_text(wiring, &view.texts[i], i * count, count, frame);
	}
}
