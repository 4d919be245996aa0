/* SPDX-License-Identifier: MIT */
/* What a cell of a character module can show, beside a character of its ROM. */
#pragma once

#include <stdint.h>

#define PATTERN_WIDTH 5
#define PATTERN_HEIGHT 8

/* 5x8 dots as CGRAM holds them: the top row first, and bit 4 on the left. */
struct pattern {
	uint8_t rows[PATTERN_HEIGHT];
};

enum cursor {
	CURSOR_OFF,
	CURSOR_LINE,  /* an underline */
	CURSOR_BLOCK, /* a blinking block */
	CURSOR_BLINK, /* an underline, and whatever the controller can blink with it */
};
