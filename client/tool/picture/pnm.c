/* SPDX-License-Identifier: MIT */
/* Netpbm's formats: PBM, PGM and PPM. */
#include <ctype.h>

#include "common/util.h"
#include "picture.h"

#define NO_NUMBER UINT32_MAX
#define MAX_WHITE 65535

/* Takes a comment for the line end that closes it. */
static int next_byte(FILE *file)
{
	int byte = picture_next_ascii(file);

	if (byte == '#') {
		while (byte != '\n' && byte != '\r' && byte != EOF) {
			byte = picture_next_ascii(file);
		}
	}
	return byte;
}

static int skip_blanks(FILE *file)
{
	int byte = next_byte(file);

	while (isspace(byte)) {
		byte = next_byte(file);
	}
	return byte;
}

/* Also takes the one blank that follows. */
static uint32_t read_number(FILE *file)
{
	int byte = skip_blanks(file);
	uint32_t number = isdigit(byte) ? 0 : NO_NUMBER;

	for (; isdigit(byte); byte = next_byte(file)) {
		number = MIN(10 * number + (byte - '0'), MAX_WHITE + 1U);
	}
	return isspace(byte) || byte == EOF ? number : NO_NUMBER;
}

static const char *read_pbm(FILE *file, bool raw, const struct picture *picture)
{
	for (int i = 0, byte = 0; i < picture->width * picture->height; i++) {
		int x = i % picture->width;

		if (!raw || x % 8 == 0) {
			byte = raw ? getc_unlocked(file) : skip_blanks(file);
		}
		if (byte == EOF) {
			return PICTURE_CUT_SHORT;
		}
		if (!raw && byte != '0' && byte != '1') {
			return "a pixel is neither 0 nor 1";
		}
		picture->pixels[i] =
			(raw ? byte & (0x80 >> x % 8) : byte == '1') ? PIXEL_BLACK : PIXEL_WHITE;
	}
	return NULL;
}

static uint32_t read_sample(FILE *file, bool raw, uint32_t most)
{
	if (!raw) {
		return read_number(file);
	}
	int high = most > UINT8_MAX ? getc_unlocked(file) : 0;
	int low = getc_unlocked(file);

	return high == EOF || low == EOF ? NO_NUMBER : (uint32_t)(high << 8 | low);
}

static const char *read_shades(FILE *file, bool raw, int channels, const struct picture *picture)
{
	uint32_t most = read_number(file);

	for (int i = 0; i < picture->width * picture->height; i++) {
		unsigned levels[3];

		for (int channel = 0; channel < channels; channel++) {
			uint32_t sample = read_sample(file, raw, most);

			if (sample > most || most == 0 || most > MAX_WHITE) {
				return feof(file) ? PICTURE_CUT_SHORT : PICTURE_DAMAGED;
			}
			levels[channel] = (sample * PIXEL_FULL + most / 2) / most;
		}
		picture->pixels[i] = channels == 1
					     ? (struct pixel){ levels[0], PIXEL_FULL }
					     : pixel_from_colour(levels[0], levels[1], levels[2]);
	}
	return NULL;
}

/* P1, P2 and P3 are bits, greys and colours in digits. P4, P5 and P6 are the same in bytes. */
const char *picture_read_pnm(FILE *file, struct picture *picture)
{
	int kind = picture_next_ascii(file) == 'P' ? picture_next_ascii(file) - '0' : 0;

	if (kind < 1 || kind > 6) {
		return PICTURE_UNKNOWN;
	}
	uint32_t width = read_number(file);
	uint32_t height = read_number(file);

	if (width == NO_NUMBER || height == NO_NUMBER || feof(file)) {
		return feof(file) ? PICTURE_CUT_SHORT : PICTURE_DAMAGED;
	}
	const char *error = picture_allocate(picture, width, height);

	if (error) {
		return error;
	}
	picture->is_ink = kind % 3 == 1;
	return picture->is_ink ? read_pbm(file, kind > 3, picture)
			       : read_shades(file, kind > 3, kind % 3 ? 1 : 3, picture);
}
