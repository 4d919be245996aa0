/* SPDX-License-Identifier: MIT */
#include "framing.h"

#include <string.h>

/* The slowest of the popular drivers sleeps 4 ms between characters, and 5 ms after a Clear. */
#define QUIET_NS (20 * NS_PER_MS)
/* Between clearing and writing, a script may run commands to find out what to write. */
#define REFILL_NS (400 * NS_PER_MS)
#define LONGEST_FRAME_NS NS_PER_S

void framing_init(struct framing *framing, int cols)
{
	*framing = (struct framing){ .cols = cols, .began_ns = NEVER };
}

/* A bit for each row of characters, or each eight of dots, that is not blank. */
static unsigned inked_rows(const struct framing *framing, const struct sim_view *view)
{
	uint64_t lines = 0;
	unsigned rows = 0;

	for (size_t x = 0; x < ARRAY_SIZE(view->dots); x++) {
		lines |= view->dots[x];
	}
	for (int page = 0; page < 8; page++) {
		rows |= (uint8_t)(lines >> 8 * page) ? BIT(page) : 0;
	}
	for (int i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		for (int cell = 0; view->texts[i].on && cell < SIM_HD44780_CELLS; cell++) {
			if (view->texts[i].codes[cell] != ' ') {
				rows |= BIT(i * SIM_HD44780_CELLS / framing->cols +
					    cell / framing->cols);
			}
		}
	}
	return rows;
}

static void forget_ink(struct framing *framing)
{
	if (framing->has_inked) {
		memset(framing->inked, 0, sizeof(framing->inked));
		framing->has_inked = false;
	}
}

static bool awaits_whole_frame(const struct framing *framing)
{
	uint32_t opening = framing->opening;

	return framing->sends_whole_frames && opening &&
	       (opening == framing->inked_opening || opening == framing->blank_opening);
}

void framing_end(struct framing *framing)
{
	framing->frame = framing->glass;
	framing->frame_count += framing->frame_count > 0 || framing->glass.power;
	framing->has_drawn |= inked_rows(framing, &framing->glass) != 0;
	framing->sends_whole_frames &= !awaits_whole_frame(framing);
	framing->opening = 0;
	framing->was_blank = false;
	framing->began_ns = NEVER;
	forget_ink(framing);
}

/* A loop that never rests has finished a frame when it wipes out, or writes over, what it drew. */
void framing_see(struct framing *framing, const struct sim_view *glass)
{
	if (!inked_rows(framing, glass)) {
		if ((framing->has_inked || framing->was_blank) &&
		    inked_rows(framing, &framing->glass)) {
			framing_end(framing);
		}
		forget_ink(framing);
		framing->was_blank = true;
	}
	framing->glass = *glass;
}

void framing_write(struct framing *framing, unsigned place, bool ink)
{
	if (framing->inked[place]) {
		framing_end(framing);
	}
	framing->inked[place] = ink;
	framing->has_inked |= ink;
}

/* Programs of every kind clear the whole glass, so that tells only as long as nothing else does. */
static void learn_opening(struct framing *framing, bool blank)
{
	if (blank) {
		framing->blank_opening = framing->opening;
	} else {
		framing->inked_opening = framing->opening;
	}
	framing->opening = 0;
	framing->sends_whole_frames |= !blank || !framing->has_drawn;
}

/* One that a stall has cut in two tells nothing, but ends too, or the next would be cut there. */
void framing_end_whole_frame(struct framing *framing)
{
	bool blank = !inked_rows(framing, &framing->glass);

	if (framing->opening) {
		learn_opening(framing, blank);
	}
	if (!blank) {
		framing_end(framing);
	}
}

void framing_note_message(struct framing *framing, uint64_t start_ns, uint64_t end_ns)
{
	framing->began_ns = MIN(framing->began_ns, start_ns);
	framing->rests_ns = end_ns;
}

uint64_t framing_deadline_ns(const struct framing *framing)
{
	if (framing->began_ns == NEVER) {
		return NEVER;
	}
	uint64_t latest_ns = framing->began_ns + LONGEST_FRAME_NS;
	bool lacks_rows = framing->was_blank && (inked_rows(framing, &framing->frame) &
						 ~inked_rows(framing, &framing->glass));

	if (awaits_whole_frame(framing)) {
		return latest_ns;
	}
	return MIN(framing->rests_ns + (lacks_rows ? REFILL_NS : QUIET_NS), latest_ns);
}
