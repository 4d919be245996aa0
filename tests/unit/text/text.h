/* SPDX-License-Identifier: MIT */
/* Cells from text and text from cells, for the tests of this folder. */
#pragma once

#include <string.h>
#include <utf8proc.h>

#include "../unit.h"
#include "base/frame.h"

#define LAST_CODE_POINT 0x10FFFF

/* Writes `text` over the first cells, and returns its length. */
static inline size_t put_text(struct cell *cells, const uint32_t *text)
{
	size_t count = 0;

	for (; text[count]; count++) {
		cells[count] = (struct cell){ .ch = text[count] };
	}
	return count;
}

static inline void append_utf8(char *text, uint32_t ch)
{
	char *end = text + strlen(text);

	end[utf8proc_encode_char((utf8proc_int32_t)ch, (utf8proc_uint8_t *)end)] = '\0';
}

static inline void expect_text(const struct cell *cells, size_t count, const char *expected)
{
	char text[FRAME_MAX_COLS * FRAME_MAX_ROWS * 4 + 1] = "";

	for (size_t i = 0; i < count; i++) {
		append_utf8(text, cells[i].ch);
	}
	assert_string_equal(text, expected);
}

/* A cell with its left `columns` lit in each row whose bit is in `rows`; bit 0 is the top. */
static inline struct cell block_cell(enum cell_kind kind, int columns, unsigned rows)
{
	struct cell cell = { .kind = kind };

	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		cell.pattern.rows[y] = rows & BIT(y) ? 0x1f & ~(0x1fU >> columns) : 0;
	}
	return cell;
}

/* A client's glyph, which differs for each `number` below 32 and is like nothing else. */
static inline struct cell glyph_cell(unsigned number)
{
	return (struct cell){
		.ch = 0xE000 + number,
		.kind = CELL_GLYPH,
		.pattern = { { 0x15, number, 0x03, 0x18, number ^ 0x1f, 0x11, 0x0a, 0x13 } },
	};
}
