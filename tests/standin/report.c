/* SPDX-License-Identifier: MIT */
#include "report.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver/model.h"
#include "text/recognize.h"

static const char *const cursors[] = { "off", "line", "block", "blink" };

static const char *comma(uint64_t index)
{
	return index ? "," : "";
}

static struct geometry geometry_of(const struct sim_wiring *wiring)
{
	if (sim_models[wiring->model]->ram_size) {
		return (struct geometry){ .cols = 1 }; /* report_pixels() has its picture */
	}
	if (wiring->panel.width) {
		struct geometry geometry = { 0 };

		geometry_set_dots(&geometry, wiring->panel.width, wiring->panel.height);
		return geometry;
	}
	for (size_t i = 0; i < model_count; i++) {
		if (models[i].controller->sim_model == sim_models[wiring->model] &&
		    models[i].geometry.dots) {
			return models[i].geometry;
		}
	}
	return (struct geometry){
		.cols = wiring->cols,
		.rows = wiring->rows,
		.width = wiring->cols * PATTERN_WIDTH,
		.height = wiring->rows * PATTERN_HEIGHT,
		.cell_width = PATTERN_WIDTH,
	};
}

static void print_picture(const struct module *module, const uint32_t *wanted)
{
	struct geometry geometry = geometry_of(&module->board.wiring);
	int count = geometry.cols * geometry.rows;
	struct frame hint;
	struct frame frame;
	uint64_t columns[BITMAP_MAX_SIDE];

	if (frame_init(&hint, &geometry) < 0 || frame_init(&frame, &geometry) < 0) {
		abort();
	}
	sim_board_frame(&module->board, &frame);
	bitmap_to_columns(&frame.dots, columns);
	printf("\"columns\":[");
	for (int x = 0; geometry.dots && x < geometry.width; x++) {
		printf("%s%" PRIu64, comma(x), columns[x]);
	}
	printf("],\"patterns\":{");
	for (int i = 0, printed = 0; !geometry.dots && i < count; i++) {
		if (frame.cells[i].kind == CELL_TEXT) {
			continue;
		}
		printf("%s\"%d\":\"", comma(printed++), i);
		for (int row = 0; row < PATTERN_HEIGHT; row++) {
			printf("%02x", frame.cells[i].pattern.rows[row]);
		}
		printf("\"");
	}
	for (int i = 0; i < count; i++) {
		hint.cells[i].ch = wanted[i] ? wanted[i] : ' ';
	}
	recognize_cells(&frame, &hint, &geometry);
	printf("},\"cols\":%d,\"height\":%d,\"cells\":[", geometry.cols, geometry.height);
	for (int i = 0; i < count; i++) {
		printf("%s%" PRIu32, comma(i), frame.cells[i].ch);
	}
	printf("],");
	frame_finish(&hint);
	frame_finish(&frame);
}

static void print_controllers(const struct module *module)
{
	const struct sim_board *board = &module->board;
	unsigned controllers = sim_board_controllers(board);
	unsigned count = module->glass.texts[0].slot_count
				 ? board->wiring.cols * board->wiring.rows / controllers
				 : 0;

	printf("\"codes\":\"");
	for (unsigned i = 0; i < count * controllers; i++) {
		printf("%02x", module->glass.texts[i / count].codes[i % count]);
	}
	printf("\",\"cursors\":[");
	for (unsigned i = 0, printed = 0; i < controllers; i++) {
		const struct sim_text *text = &module->glass.texts[i];

		if (text->cursor != CURSOR_OFF) {
			printf("%s[\"%s\",%u]", comma(printed++), cursors[text->cursor],
			       i * count + text->cursor_cell);
		}
	}
	printf("],\"graphics\":\"");
	for (size_t i = 0; sim_board_model(board) == &sim_ws0010_model && board->ws0010->graphics &&
			   i < sizeof(board->ws0010->gdram);
	     i++) {
		printf("%02x",
		       board->ws0010->gdram[i / SIM_WS0010_COLUMNS][i % SIM_WS0010_COLUMNS]);
	}
	printf("\",\"page\":%d,\"half_pending\":%d,", module->glass.texts[0].rom == ROM_MELT1,
	       count && board->hd44780[0].half_pending);
}

static void print_history(const struct module *module)
{
	const struct history *history = &module->history;
	uint64_t first = history->light_changes - MIN(history->light_changes, WORLD_LIGHT_LOG);

	printf("\"lights\":[");
	for (uint64_t i = first; i < history->light_changes; i++) {
		printf("%s\"%s\"", comma(i - first),
		       backlight_name(history->lights[i % WORLD_LIGHT_LOG]));
	}
	printf("],\"changes\":%" PRIu64 ",\"blanks\":%" PRIu64 ",\"changed_ns\":%" PRIu64 ",",
	       history->glass_changes, history->blanks, module->changed_ns);
}

void report_module(const struct module *module, const uint32_t *wanted)
{
	const struct sim_breaches *breaches = &module->board.breaches;

	printf("{");
	print_picture(module, wanted);
	print_controllers(module);
	print_history(module);
	printf("\"power\":%u,\"backlight\":\"%s\",\"contrast\":%d,\"strobes\":%" PRIu64
	       ",\"breaches\":{",
	       module->glass.power, backlight_name(module->glass.backlight),
	       level_of((int)module->glass.contrast, CONTRAST_NUMBERS), module->board.strobes);
	for (int rule = 0, printed = 0; rule < SIM_RULE_COUNT; rule++) {
		if (breaches->counts[rule]) {
			printf("%s\"%s\":%" PRIu64, comma(printed++), sim_rules[rule].name,
			       breaches->counts[rule]);
		}
	}
	printf("}}");
}

void report_pixels(const struct module *module)
{
	const struct panel *panel = &module->board.wiring.panel;

	printf("[");
	for (int y = 0; y < panel->height; y++) {
		printf("%s[", comma(y));
		for (int x = 0; x < panel->width; x++) {
			printf("%s%" PRIu32, comma(x),
			       module->glass.power ? sim_tft_color(&module->board, x, y) : 0);
		}
		printf("]");
	}
	printf("]");
}

void report_adapter(const struct adapter *adapter, bool with_log)
{
	const struct traffic *traffic = &adapter->traffic;
	uint64_t first = traffic->messages - MIN(traffic->messages, WORLD_MESSAGE_LOG);

	printf("{\"clocks\":%" PRIu64 ",\"bytes\":%" PRIu64 ",\"transfers\":%" PRIu64
	       ",\"refused\":%" PRIu64 ",\"cpu_ns\":%" PRIu64 ",\"free_ns\":%" PRIu64 ",\"log\":[",
	       traffic->clocks, traffic->bytes, traffic->transfers, traffic->refused,
	       traffic->cpu_ns, adapter->free_ns);
	for (uint64_t i = first; with_log && i < traffic->messages; i++) {
		const struct logged_message *message = &traffic->log[i % WORLD_MESSAGE_LOG];

		printf("%s[%" PRIu32 ",%u,%d,%u]", comma(i - first), message->transfer,
		       message->address, message->read, message->length);
	}
	printf("]}");
}
