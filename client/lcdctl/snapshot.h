/* SPDX-License-Identifier: MIT */
/* What a display shows, as the daemon reports it. */
#pragma once

#include "common/cell.h"
#include "display.h"
#include "session.h"

/* A plain value, for snapshots_equal(). */
struct snapshot {
	struct display display;
	uint32_t cells[MAX_ROWS][MAX_COLS];
	uint8_t dots[BITMAP_MAX_BYTES];
	int light_percent;  /* of the backlight, or of dots that glow */
	enum cursor cursor; /* off on dot displays, where it is part of the picture */
	int cursor_x;
	int cursor_y;
	/* What each dot shows, as 0xRRGGBB. Without colours, this memory is left untouched. */
	uint32_t colors[BITMAP_MAX_SIDE][BITMAP_MAX_SIDE];
};

/* Fills in a blank snapshot's `dots` or else `cells`, and the rest. Returns the library's result.
 */
int snapshot_read(struct lcdmux *lcd, struct snapshot *snapshot, bool dots);

/*
 * Takes one of the session's display, or else of each, for the caller to free, and returns their
 * number. A display that goes between two requests, alone or with the daemon, is left out.
 */
size_t snapshots_read(const struct session *session, struct snapshot **snapshots);

bool snapshots_equal(const struct snapshot *a, const struct snapshot *b, size_t count);

/* False outside the display. */
bool snapshot_dot(const struct snapshot *snapshot, int x, int y);
