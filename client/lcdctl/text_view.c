/* SPDX-License-Identifier: MIT */
#include "text_view.h"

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
