/* SPDX-License-Identifier: MIT */
/* For the commands that name or size a widget by its place on the display. */
#pragma once

#include "display.h"

/* A widget name that is the same for the same `kind`, place, row and page: "print-0-1",
 * "print-0-0:row@page". */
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
