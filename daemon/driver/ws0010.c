/* SPDX-License-Identifier: MIT */
/* Winstar's character OLEDs, where they differ from an HD44780. */
#include "driver/hd44780_chip.h"

/* After so many strobes with D4 to D7 low, the next is the lower half of a byte. */
#define SYNC_ZEROS 5

/* Characters rather than graphics, with the converter for the glass on. */
#define TEXT_MODE 0x17

static void lose_track(struct hd44780_chip *chips, size_t count)
{
	parallel_use_busy_flag(chips->bus, false);
	/* Out of step, the last thing sent may have been taken for a Clear. */
	parallel_hold(chips->bus, hd44780_clear_ns(chips));
	for (size_t i = 0; i < count; i++) {
		chips[i].counter = HD44780_NOWHERE;
	}
}

/* Five strobes of `zero`, whose upper half is 0, and one of `last`, which may be a Return Home. */
static void synchronise(struct hd44780_chip *chips, size_t count, uint8_t zero, uint8_t last)
{
	unsigned all = hd44780_select_all(chips, count);

	for (int i = 0; i < SYNC_ZEROS; i++) {
		parallel_write_once(chips->bus, all, zero, hd44780_exec_ns(chips));
	}
	parallel_write_once(chips->bus, all, last, hd44780_clear_ns(chips));
}

static void start(struct hd44780_chip *chips, size_t count)
{
	lose_track(chips, count);
	if (chips->bus->width == 4) {
		/* The 2 ends a Return Home, or takes a controller from eight lines to four. */
		synchronise(chips, count, 0, HD44780_FUNCTION);
	} else {
		/* One that noise has put on four lines reads Display Off, and from what follows
		 * 0x30. */
		synchronise(chips, count, HD44780_CONTROL, HD44780_SET_DDRAM);
	}
	/* A Function Set must end the synchronisation, yet it belongs with the display off. */
	for (struct hd44780_chip *chip = chips; chip < chips + count; chip++) {
		hd44780_command(chip, chip->function);
		hd44780_command(chip, HD44780_CONTROL);
		hd44780_command(chip, chip->function);
		hd44780_command(chip, TEXT_MODE);
	}
	parallel_use_busy_flag(chips->bus, true);
}

/* With no Function Set, since the display is on. It ends in a Return Home, which undoes a shift. */
static void resync(struct hd44780_chip *chips, size_t count)
{
	lose_track(chips, count);
	/* So that a zero at the end of the last byte is not counted as the first of the five. */
	parallel_write(chips->bus, hd44780_select_all(chips, count), PARALLEL_COMMAND,
		       HD44780_ENTRY_MODE | HD44780_INCREMENT, hd44780_exec_ns(chips));
	synchronise(chips, count, 0, chips->bus->width == 4 ? HD44780_FUNCTION : HD44780_HOME);
	parallel_use_busy_flag(chips->bus, true);
}

static void restore_modes(struct hd44780_chip *chip)
{
	hd44780_command(chip, TEXT_MODE);
	hd44780_command(chip, chip->control);
	hd44780_command(chip, HD44780_ENTRY_MODE | HD44780_INCREMENT);
}

const struct hd44780_variant ws0010_variant = {
	.power_up_ns = 500 * NS_PER_MS,
	.start = start,
	.resync = resync,
	.restore_modes = restore_modes,
	.long_lines = true,
	.counts_zeros = true,
};
