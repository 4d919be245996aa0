/* SPDX-License-Identifier: MIT */
#include "text_view.h"

#include <stdlib.h>
#include <string.h>

#include "encoding.h"

#define BRAILLE 0x2800
#define MOST_COLUMNS (BITMAP_MAX_SIDE + 2)
#define PLAIN "\033[0m"

/* Among the terminal's 256 colours. */
#define BLACK 16
#define NEAR_BLACK 233
#define GREY 243
#define WHITE 255

struct layout {
	const struct view_style *style;
	bool braille; /* 2x4 dots to a character, where half blocks at 1x2 would not fit */
};

static int dots_across(const struct layout *layout)
{
	return layout->braille ? 2 : 1;
}

static int inner_width(const struct display *display, const struct layout *layout)
{
	return display->dots ? DIV_ROUND_UP(display->width, dots_across(layout)) : display->cols;
}

static int inner_height(const struct display *display, const struct layout *layout)
{
	return display->dots ? DIV_ROUND_UP(display->height, 2 * dots_across(layout))
			     : display->rows;
}

static int view_height(const struct display *display, const struct layout *layout)
{
	return inner_height(display, layout) + (layout->style->colour ? 1 : 2);
}

static uint32_t character_at(const struct snapshot *snapshot, const struct layout *layout, int x,
			     int y)
{
	static const uint32_t halves[] = { ' ', U'▀', U'▄', U'█' };
	static const uint8_t braille_bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	uint32_t bits = 0;

	if (!snapshot->display.dots) {
		return snapshot->cells[y][x];
	}
	if (!layout->braille) {
		return halves[snapshot_dot(snapshot, x, 2 * y) +
			      2 * snapshot_dot(snapshot, x, 2 * y + 1)];
	}
	for (int i = 0; i < 8; i++) {
		bits |= snapshot_dot(snapshot, 2 * x + i % 2, 4 * y + i / 2) *
			braille_bits[i / 2][i % 2];
	}
	return bits ? BRAILLE + bits : ' ';
}

/* Each takes exactly one column, so that the displays to the right stay in line. */
static void print_characters(const uint32_t *characters, int count)
{
	char text[UTF8_SIZE(MOST_COLUMNS)] = "";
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

static void fill_line(uint32_t *line, const struct snapshot *snapshot, const struct layout *layout,
		      int y)
{
	const struct display *display = &snapshot->display;
	bool colour = layout->style->colour;
	int width = inner_width(display, layout);
	char title[3 * NAME_SIZE];

	snprintf(title, sizeof(title), "%s %s ", display->name,
		 display->online ? display->model : "offline");
	if (y >= view_height(display, layout)) {
		fill_edge(line, width, U"   ", "");
	} else if (y == 0) {
		fill_edge(line, width, colour ? U"   " : U"┌─┐", title);
	} else if (y > inner_height(display, layout)) {
		fill_edge(line, width, U"└─┘", "");
	} else {
		fill_edge(line, width, colour ? U"   " : U"│ │", "");
		for (int x = 0; x < width; x++) {
			line[1 + x] = character_at(snapshot, layout, x, y - 1);
		}
	}
}

static void print_colours(const struct snapshot *snapshot)
{
	static const int greens[] = { 65, 71, 106, 112, 148 };
	int light = snapshot->light_percent;
	bool glows = snapshot->display.glows;

	printf("\033[38;5;%d;48;5;%dm", glows ? GREY + (WHITE - GREY) * light / 100 : BLACK,
	       glows ? NEAR_BLACK : greens[DIV_ROUND_UP(light * (ARRAY_SIZE(greens) - 1), 100)]);
}

/* `layer` is 38 for the character and 48 for what lies behind it. */
static void print_colour(int layer, uint32_t colour, int percent)
{
	const char *depth = getenv("COLORTERM");
	bool exact = depth && (strcmp(depth, "truecolor") == 0 || strcmp(depth, "24bit") == 0);
	int in_cube = 0;

	printf("\033[%d;%d", layer, exact ? 2 : 5);
	for (int shift = 16; shift >= 0; shift -= 8) {
		int level = (int)(colour >> shift & 0xff) * percent / 100;

		if (exact) {
			printf(";%d", level);
		}
		/* The cube's levels are 0, and from 95 to 255 in steps of 40. */
		in_cube = 6 * in_cube + (level < 48 ? 0 : MAX((level - 35) / 40, 1));
	}
	if (!exact) {
		printf(";%d", BLACK + in_cube);
	}
	putchar('m');
}

/* A character has two colours: those of its first dark dot and its first lit one. */
static void find_colours(const struct snapshot *snapshot, const struct layout *layout, int x, int y,
			 uint32_t colours[2])
{
	int across = dots_across(layout);

	for (int i = 2 * across * across - 1; i >= 0; i--) {
		int left = x * across + i % across;
		int top = y * 2 * across + i / across;

		if (left < snapshot->display.width && top < snapshot->display.height) {
			colours[snapshot_dot(snapshot, left, top)] = snapshot->colors[top][left];
		}
	}
}

/* `line` has a blank at each end. */
static void print_in_own_colours(const struct snapshot *snapshot, const struct layout *layout,
				 const uint32_t *line, int width, int y)
{
	static const int layers[] = { 48, 38 };
	int percent = snapshot->light_percent ? 50 + snapshot->light_percent / 2 : 0;
	uint32_t shown[2] = { UINT32_MAX, UINT32_MAX };
	uint32_t wanted[2] = { 0 };

	for (int x = 0; x < width; x++) {
		find_colours(snapshot, layout, MAX(x - 1, 0), y, wanted);
		for (int lit = 0; lit <= 1; lit++) {
			if (wanted[lit] != shown[lit]) {
				print_colour(layers[lit], wanted[lit], percent);
				shown[lit] = wanted[lit];
			}
		}
		print_characters(&line[x], 1);
	}
	fputs(PLAIN, stdout);
}

static void print_line(const struct snapshot *snapshot, const struct layout *layout, int y)
{
	uint32_t line[MOST_COLUMNS] = { 0 };
	int width = MIN(inner_width(&snapshot->display, layout) + 2, layout->style->columns);
	int cursor = 1 + snapshot->cursor_x;

	fill_line(line, snapshot, layout, y);
	if (!layout->style->colour || y == 0 || y > inner_height(&snapshot->display, layout)) {
		print_characters(line, width);
		return;
	}
	if (snapshot->display.colors) {
		print_in_own_colours(snapshot, layout, line, width, y - 1);
		return;
	}
	print_colours(snapshot);
	if (snapshot->cursor != CURSOR_OFF && snapshot->cursor_y == y - 1 && cursor < width) {
		print_characters(line, cursor);
		fputs(snapshot->cursor == CURSOR_BLOCK ? "\033[7m" : "\033[4m", stdout);
		print_characters(line + cursor, 1);
		fputs("\033[24;27m", stdout);
		print_characters(line + cursor + 1, width - cursor - 1);
	} else {
		print_characters(line, width);
	}
	fputs(PLAIN, stdout);
}

/* Displays that stand side by side. */
struct neighbours {
	size_t count;
	int width;
	int height;
};

static struct neighbours find_neighbours(const struct snapshot *snapshots, size_t count,
					 const struct layout *layout)
{
	struct neighbours group = { .width = -1 };

	for (; group.count < count; group.count++) {
		const struct display *display = &snapshots[group.count].display;
		int width = group.width + 1 + inner_width(display, layout) + 2;

		if (group.count > 0 && width > layout->style->columns) {
			break;
		}
		group.width = width;
		group.height = MAX(group.height, view_height(display, layout));
	}
	return group;
}

/* The room that they all take, one group below another. */
static struct neighbours measure(const struct snapshot *snapshots, size_t count,
				 const struct layout *layout)
{
	struct neighbours all = { 0 };

	while (all.count < count) {
		struct neighbours group =
			find_neighbours(snapshots + all.count, count - all.count, layout);

		all.count += group.count;
		all.width = MAX(all.width, group.width);
		all.height += group.height;
	}
	return all;
}

static bool fits(struct neighbours all, const struct view_style *style)
{
	return all.width <= style->columns && all.height <= style->lines;
}

int text_view_print(const struct snapshot *snapshots, size_t count, const struct view_style *style)
{
	struct layout layout = { .style = style };
	int lines = 0;

	layout.braille = encoding_is_utf8() && !fits(measure(snapshots, count, &layout), style);
	struct neighbours all = measure(snapshots, count, &layout);
	int most_lines = style->lines - !fits(all, style);

	for (size_t first = 0; first < count;) {
		struct neighbours group =
			find_neighbours(snapshots + first, count - first, &layout);

		for (int y = 0; y < group.height && lines < most_lines; y++) {
			fputs(lines++ ? style->line_end : "", stdout);
			for (size_t i = 0; i < group.count; i++) {
				fputs(i ? " " : "", stdout);
				print_line(&snapshots[first + i], &layout, y);
			}
		}
		first += group.count;
	}
	if (!fits(all, style)) {
		char note[80];

		snprintf(note, sizeof(note), "Cut off: all of it needs a terminal of %dx%d",
			 all.width + 1, all.height);
		printf("%s%.*s", lines++ ? style->line_end : "", style->columns, note);
	}
	return lines;
}
