/* SPDX-License-Identifier: MIT */
#include "text/recognize.h"

#include "common/text/rom.h"
#include "common/util.h"
#include "text/font.h"
#include "text/pattern.h"

#define FULL_ROW (BIT(PATTERN_WIDTH) - 1)

/* A pattern that differs from every block in more dots than this reads as a shade. */
#define BLOCK_TOLERANCE 10

static const uint32_t blocks[] = U"█▇▆▅▄▃▂▁▉▋▍▎▀▔▐▕";
static const uint32_t shades[] = { U'░', U'▒', U'▓' };

#define BLOCK_COUNT (ARRAY_SIZE(blocks) - 1)

struct reader {
	const struct pattern *blocks[BLOCK_COUNT];
};

static uint32_t nearest_block(const struct reader *reader, const struct pattern *pattern)
{
	int lit = pattern_lit_dots(pattern);
	uint32_t best = shades[lit * ARRAY_SIZE(shades) / (PATTERN_DOTS + 1)];
	int best_distance = MIN(BLOCK_TOLERANCE + 1, lit);

	for (size_t i = 0; i < BLOCK_COUNT; i++) {
		int distance = pattern_distance(pattern, reader->blocks[i]);

		if (distance < best_distance) {
			best = blocks[i];
			best_distance = distance;
		}
	}
	return best;
}

/* The pattern of the character that `hint` names, or NULL if it names none that has one. */
static const struct pattern *hinted_pattern(const struct cell *hint)
{
	if (hint->kind == CELL_GLYPH && hint->ch) {
		return &hint->pattern;
	}
	return hint->kind == CELL_TEXT ? font_find(hint->ch) : NULL;
}

/* The character that has exactly this pattern, or 0. */
static uint32_t recognize(const struct pattern *pattern, const struct cell *hint)
{
	const struct pattern *hinted = hinted_pattern(hint);

	if (hinted && pattern_equal(hinted, pattern)) {
		return hint->ch;
	}
	return pattern_bits(pattern) ? font_recognize(pattern) : ' ';
}

static struct pattern inverse_of(struct pattern pattern)
{
	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		pattern.rows[y] ^= FULL_ROW;
	}
	return pattern;
}

static uint32_t read_dot_cell(const struct reader *reader, const struct pattern *pattern,
			      const struct cell *hint)
{
	struct pattern inverse = inverse_of(*pattern);
	const struct pattern *hinted = hinted_pattern(hint);

	/* A blank is a blank, even where an inverted block was meant. */
	if (hinted && pattern_bits(pattern) && pattern_equal(hinted, &inverse)) {
		return hint->ch;
	}
	uint32_t ch = recognize(pattern, hint);

	if (ch) {
		return ch;
	}
	/* The inverse of a block is the other part of the cell, and no text. */
	ch = font_recognize(&inverse);
	return ch && (ch < U'▀' || ch > U'▟') ? ch : nearest_block(reader, pattern);
}

static struct pattern cut_pattern(const struct bitmap *dots, int left, int top)
{
	struct pattern pattern = { 0 };

	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		for (int x = 0; x < PATTERN_WIDTH; x++) {
			pattern.rows[y] =
				pattern.rows[y] << 1 | bitmap_get(dots, left + x, top + y);
		}
	}
	return pattern;
}

/* An underline cursor covers the bottom row, and leaves the character readable. */
static void lift_cursor(struct pattern *pattern, const struct cell *hint)
{
	const struct pattern *hinted = hinted_pattern(hint);
	uint8_t *bottom = &pattern->rows[PATTERN_HEIGHT - 1];

	if (hinted && memcmp(hinted->rows, pattern->rows, PATTERN_HEIGHT - 1) == 0) {
		*bottom = hinted->rows[PATTERN_HEIGHT - 1];
	}
}

static void read_dots(const struct reader *reader, struct frame *glass, const struct frame *wanted,
		      const struct geometry *geometry)
{
	bool inverted = wanted->invert && glass->power;

	for (int row = 0, i = 0; row < geometry->rows; row++) {
		for (int col = 0; col < geometry->cols; col++, i++) {
			struct pattern seen = cut_pattern(&glass->dots, col * geometry->cell_width,
							  row * PATTERN_HEIGHT);
			struct pattern ink = inverted ? inverse_of(seen) : seen;

			if (wanted->cursor && col == wanted->cursor_x && row == wanted->cursor_y) {
				lift_cursor(&ink, &wanted->cells[i]);
			}
			glass->cells[i] = (struct cell){
				.ch = read_dot_cell(reader, &ink, &wanted->cells[i]),
				.kind = CELL_BITMAP,
				.pattern = seen,
			};
		}
	}
}

static uint32_t read_cell(const struct reader *reader, const struct cell *cell,
			  const struct cell *hint)
{
	if (cell->kind != CELL_TEXT) {
		uint32_t ch = recognize(&cell->pattern, hint);

		return ch ? ch : nearest_block(reader, &cell->pattern);
	}
	if (hint->kind == CELL_TEXT && hint->ch != cell->ch && rom_shows_as(hint->ch, cell->ch)) {
		return hint->ch;
	}
	return cell->ch ? cell->ch : ' ';
}

static const struct pattern *pattern_of(const struct cell *cell)
{
	return cell->kind == CELL_TEXT ? font_pattern(cell->ch) : &cell->pattern;
}

static void read_cells(const struct reader *reader, struct frame *glass, const struct frame *wanted,
		       const struct geometry *geometry)
{
	for (int i = 0; i < geometry->rows * geometry->cols; i++) {
		glass->cells[i].ch = read_cell(reader, &glass->cells[i], &wanted->cells[i]);
	}
}

void recognize_cells(struct frame *glass, const struct frame *wanted,
		     const struct geometry *geometry)
{
	struct reader reader;

	for (size_t i = 0; i < BLOCK_COUNT; i++) {
		reader.blocks[i] = font_pattern(blocks[i]);
	}
	if (geometry->dots) {
		read_dots(&reader, glass, wanted, geometry);
	} else {
		read_cells(&reader, glass, wanted, geometry);
	}
}

bool glass_dot(const struct frame *glass, const struct geometry *geometry, int x, int y)
{
	if (geometry->dots) {
		return bitmap_get(&glass->dots, x, y);
	}
	const struct cell *cell =
		&glass->cells[y / PATTERN_HEIGHT * geometry->cols + x / PATTERN_WIDTH];

	return pattern_of(cell)->rows[y % PATTERN_HEIGHT] &
	       BIT(PATTERN_WIDTH - 1 - x % PATTERN_WIDTH);
}
