/* SPDX-License-Identifier: MIT */
/* Where options put a widget, for the commands that name or size one by its place. */
#pragma once

#include "display.h"

/* In dots from the top left, or from that of its row. A size that is not given, like any value that
 * the daemon will refuse, is 0. */
struct place {
	int x;
	int y;
	int w;
	int h;
};

struct place place_read(const struct display *display, const char *const *options);

/* A widget name that is the same for the same `kind`, place, row and page: "print-0-1",
 * "print-0-0:row@page". Warns of a place outside the display. */
void place_name(char name[NAME_SIZE], const char *kind, const struct display *display,
		const char *const *options);

/* The options x, y, w and h of a widget that covers the display. */
struct cover {
	char w[16];
	char h[16];
};

#define COVER_PRIO "prio=1000000"
#define COVER_WORDS(cover) "x=0", "y=0", (cover).w, (cover).h, COVER_PRIO, "wake=yes"

struct cover place_cover(const struct display *display);
