/* SPDX-License-Identifier: MIT */
/* A display and what it shows, as the daemon reports them. */
#pragma once

#include "common/bitmap.h"
#include "session.h"

#define NAME_SIZE 65
#define CELL_HEIGHT 8
#define GLYPH_WIDTH 5

#define MAX_COLS (BITMAP_MAX_SIDE / GLYPH_WIDTH)
#define MAX_ROWS (BITMAP_MAX_SIDE / CELL_HEIGHT)

struct display {
	char name[NAME_SIZE];
	char model[NAME_SIZE];
	char rom[NAME_SIZE];
	bool online;
	bool dots;
	bool oled;
	bool glows; /* its dots are light on black: an OLED, or a frame buffer's screen */
	int cols;
	int rows;
	int width;
	int height;
	int cell_width;
};

enum cursor {
	CURSOR_OFF,
	CURSOR_LINE,
	CURSOR_BLOCK
};

/* A plain value, so that two can be compared. */
struct snapshot {
	struct display display;
	uint32_t cells[MAX_ROWS][MAX_COLS];
	uint8_t dots[BITMAP_MAX_BYTES];
	int light_percent;  /* of the backlight, or of dots that glow */
	enum cursor cursor; /* off on dot displays, where it is part of the picture */
	int cursor_x;
	int cursor_y;
};

/* The session's display. */
struct display display_read(struct session *session);

/* The columns of dots that make the picture; MT-12S2 has its marks to the right of them. */
int display_picture_width(const struct display *display);

/* Fills in a blank snapshot's `dots` or else `cells`, and the rest. Returns the library's result.
 */
int snapshot_read(struct lcdmux *lcd, struct snapshot *snapshot, bool dots);

/*
 * Takes one of the session's display, or else of each, for the caller to free, and returns their
 * number. A display that goes between two requests, alone or with the daemon, is left out.
 */
size_t snapshots_read(const struct session *session, struct snapshot **snapshots);

/* False outside the display. */
bool snapshot_dot(const struct snapshot *snapshot, int x, int y);
