/* SPDX-License-Identifier: MIT */
/*
 * Tells from what a program does to its glass where a frame ends, since none marks that. It has no
 * clock, and knows the chip only by its views and by numbers for the places in its RAM.
 */
#pragma once

#include "common/sim/board.h"

#define FRAMING_PLACES 2048
#define NEVER UINT64_MAX

struct framing {
	int cols;              /* of a character module */
	struct sim_view frame; /* the last that has ended */
	uint64_t frame_count;  /* 0 until the program has switched the glass on */
	bool has_drawn;        /* some frame had ink */
	bool sends_whole_frames;
	uint32_t inked_opening; /* of the last whole frame with ink */
	uint32_t blank_opening; /* and of the last without */

	/* Since that frame. */
	struct sim_view glass;
	uint64_t began_ns; /* NEVER while nothing has changed */
	uint64_t rests_ns; /* when the latest change left the wire */
	bool was_blank;
	/*
	 * From the first byte of an OLED's glass until its last, a number for the way in which the
	 * first was sent; otherwise 0. A program opens all its whole frames alike.
	 */
	uint32_t opening;
	bool has_inked;
	bool inked[FRAMING_PLACES];
};

void framing_init(struct framing *framing, int cols);

/* The glass is now like this. */
void framing_see(struct framing *framing, const struct sim_view *glass);

/* A byte has gone to the RAM. If `place` was inked, the last glass seen must precede it. */
void framing_write(struct framing *framing, unsigned place, bool ink);

/* The glass last seen was sent from its first byte to its last. */
void framing_end_whole_frame(struct framing *framing);

/* A message that changed something was on the wire for this time. */
void framing_note_message(struct framing *framing, uint64_t start_ns, uint64_t end_ns);

/* When the frame counts as ended if nothing more comes, or NEVER. */
uint64_t framing_deadline_ns(const struct framing *framing);

/* Ends it with the glass last seen. */
void framing_end(struct framing *framing);
