/* SPDX-License-Identifier: MIT */
#include "panel.h"

#include "encoding.h"

#define BRAILLE 0x2800
#define MOST_COLUMNS (GLASS_MAX_WIDTH + 2)
#define PLAIN "\033[0m"

static const char *const light_colours[] = {
	[LIGHT_OFF] = "\033[38;5;16;48;5;65m",
	[LIGHT_HALF] = "\033[38;5;16;48;5;106m",
	[LIGHT_ON] = "\033[38;5;16;48;5;148m",
};

struct layout {
	const struct panel_style *style;
	bool braille; /* 2x4 dots to a character, where half blocks at 1x2 would not fit */
};

static int dots_across(const struct layout *layout)
{
	return layout->braille ? 2 : 1;
}

static int inner_width(const struct display *display, const struct layout *layout)
{
	int across = dots_across(layout);

	return display->dots ? (display->width + across - 1) / across : display->cols;
}

static int inner_height(const struct display *display, const struct layout *layout)
{
	return display->dots ? display->height / (2 * dots_across(layout)) : display->rows;
}

static int panel_height(const struct display *display, const struct layout *layout)
{
	return inner_height(display, layout) + (layout->style->colour ? 1 : 2);
}

static uint32_t character_at(const struct glass *glass, const struct layout *layout, int x, int y)
{
	static const uint32_t halves[] = { ' ', U'▀', U'▄', U'█' };
	static const uint8_t braille_bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	uint32_t bits = 0;

	if (!glass->display.dots) {
		return glass->cells[y][x];
	}
	if (!layout->braille) {
		return halves[glass->dots[2 * y][x] + 2 * glass->dots[2 * y + 1][x]];
	}
	for (int i = 0; i < 8; i++) {
		bits |= glass->dots[4 * y + i / 2][2 * x + i % 2] ? braille_bits[i / 2][i % 2] : 0;
	}
	return bits ? BRAILLE + bits : ' ';
}

/* Each takes exactly one column, so that the panels to the right stay in line. */
static void print_characters(const uint32_t *characters, int count)
{
	char text[ENCODING_ROOM(MOST_COLUMNS)] = "";
	char *next = text;

	for (int i = 0; i < count; i++) {
		next = utf8_put(next, character_width(characters[i]) == 1 ? characters[i] : '?');
	}
	encoding_print(stdout, text);
}

static void fill_edge(uint32_t *line, int width, const uint32_t *parts, const char *title)
{
	line[0] = parts[0];
	for (int x = 1; x <= width; x++) {
		line[x] = *title ? utf8_next(&title) : parts[1];
	}
	line[width + 1] = parts[2];
}

static void fill_line(uint32_t *line, const struct glass *glass, const struct layout *layout, int y)
{
	const struct display *display = &glass->display;
	bool colour = layout->style->colour;
	int width = inner_width(display, layout);
	char title[3 * NAME_SIZE];

	snprintf(title, sizeof(title), "%s %s ", display->name,
		 display->online ? display->model : "offline");
	if (y >= panel_height(display, layout)) {
		fill_edge(line, width, U"   ", "");
	} else if (y == 0) {
		fill_edge(line, width, colour ? U"   " : U"┌─┐", title);
	} else if (y > inner_height(display, layout)) {
		fill_edge(line, width, U"└─┘", "");
	} else {
		fill_edge(line, width, colour ? U"   " : U"│ │", "");
		for (int x = 0; x < width; x++) {
			line[1 + x] = character_at(glass, layout, x, y - 1);
		}
	}
}

static void print_line(const struct glass *glass, const struct layout *layout, int y)
{
	uint32_t line[MOST_COLUMNS] = { 0 };
	int width = MIN(inner_width(&glass->display, layout) + 2, layout->style->columns);
	int cursor = 1 + glass->cursor_x;

	fill_line(line, glass, layout, y);
	if (!layout->style->colour || y == 0 || y > inner_height(&glass->display, layout)) {
		print_characters(line, width);
		return;
	}
	fputs(light_colours[glass->light], stdout);
	if (glass->cursor != CURSOR_OFF && glass->cursor_y == y - 1 && cursor < width) {
		print_characters(line, cursor);
		fputs(glass->cursor == CURSOR_BLOCK ? "\033[7m" : "\033[4m", stdout);
		print_characters(line + cursor, 1);
		fputs("\033[24;27m", stdout);
		print_characters(line + cursor + 1, width - cursor - 1);
	} else {
		print_characters(line, width);
	}
	fputs(PLAIN, stdout);
}

/* A shelf is the panels that stand side by side. */
struct shelf {
	size_t count;
	int width;
	int height;
};

static struct shelf fill_shelf(const struct glass *glasses, size_t count,
			       const struct layout *layout)
{
	struct shelf shelf = { .width = -1 };

	for (; shelf.count < count; shelf.count++) {
		const struct display *display = &glasses[shelf.count].display;
		int width = shelf.width + 1 + inner_width(display, layout) + 2;

		if (shelf.count > 0 && width > layout->style->columns) {
			break;
		}
		shelf.width = width;
		shelf.height = MAX(shelf.height, panel_height(display, layout));
	}
	return shelf;
}

static bool fits(const struct glass *glasses, size_t count, const struct layout *layout)
{
	int lines = 0;

	for (size_t first = 0; first < count;) {
		struct shelf shelf = fill_shelf(glasses + first, count - first, layout);

		lines += shelf.height;
		first += shelf.count;
		if (shelf.width > layout->style->columns) {
			return false;
		}
	}
	return lines <= layout->style->lines;
}

int panels_print(const struct glass *glasses, size_t count, const struct panel_style *style)
{
	struct layout layout = { .style = style };
	int lines = 0;

	layout.braille = encoding_is_utf8() && !fits(glasses, count, &layout);
	for (size_t first = 0; first < count;) {
		struct shelf shelf = fill_shelf(glasses + first, count - first, &layout);

		for (int y = 0; y < shelf.height && lines < style->lines; y++) {
			fputs(lines++ ? style->line_end : "", stdout);
			for (size_t i = 0; i < shelf.count; i++) {
				fputs(i ? " " : "", stdout);
				print_line(&glasses[first + i], &layout, y);
			}
		}
		first += shelf.count;
	}
	return lines;
}
