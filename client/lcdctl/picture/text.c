/* SPDX-License-Identifier: MIT */
/* The formats that are text, or begin as text: PBM, PGM, PPM and XBM. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "tool.h"

#define NO_NUMBER UINT32_MAX
#define PNM_MAX_WHITE 65535
#define TOKEN_SIZE 256

/* UTF-32's mark, and the rest of a character. */
#define MOST_SKIPPED 7

static const struct pixel black = { 0, PIXEL_FULL };
static const struct pixel white = { PIXEL_FULL, PIXEL_FULL };

/* Only ASCII means anything, so skipping all else reads UTF-16 and any byte-order mark too. */
static int next_ascii(FILE *file)
{
	int byte = getc_unlocked(file);

	for (int i = 0; i < MOST_SKIPPED && (byte == 0 || byte >= 0x80); i++) {
		byte = getc_unlocked(file);
	}
	return byte;
}

/* Takes a comment for the line end that closes it. */
static int pnm_byte(FILE *file)
{
	int byte = next_ascii(file);

	if (byte == '#') {
		while (byte != '\n' && byte != '\r' && byte != EOF) {
			byte = next_ascii(file);
		}
	}
	return byte;
}

static int pnm_skip_blanks(FILE *file)
{
	int byte = pnm_byte(file);

	while (isspace(byte)) {
		byte = pnm_byte(file);
	}
	return byte;
}

/* Also takes the one blank that follows. */
static uint32_t pnm_number(FILE *file)
{
	int byte = pnm_skip_blanks(file);
	uint32_t number = isdigit(byte) ? 0 : NO_NUMBER;

	for (; isdigit(byte); byte = pnm_byte(file)) {
		number = MIN(10 * number + (byte - '0'), PNM_MAX_WHITE + 1U);
	}
	return isspace(byte) || byte == EOF ? number : NO_NUMBER;
}

static const char *read_pbm(FILE *file, bool raw, const struct picture *picture)
{
	for (int i = 0, byte = 0; i < picture->width * picture->height; i++) {
		int x = i % picture->width;

		if (!raw || x % 8 == 0) {
			byte = raw ? getc_unlocked(file) : pnm_skip_blanks(file);
		}
		if (byte == EOF) {
			return PICTURE_CUT_SHORT;
		}
		if (!raw && byte != '0' && byte != '1') {
			return "a pixel is neither 0 nor 1";
		}
		picture->pixels[i] = (raw ? byte & (0x80 >> x % 8) : byte == '1') ? black : white;
	}
	return NULL;
}

static uint32_t pnm_sample(FILE *file, bool raw, uint32_t most)
{
	if (!raw) {
		return pnm_number(file);
	}
	int high = most > UINT8_MAX ? getc_unlocked(file) : 0;
	int low = getc_unlocked(file);

	return high == EOF || low == EOF ? NO_NUMBER : (uint32_t)(high << 8 | low);
}

static const char *read_shades(FILE *file, bool raw, int channels, const struct picture *picture)
{
	uint32_t most = pnm_number(file);

	for (int i = 0; i < picture->width * picture->height; i++) {
		unsigned levels[3];

		for (int channel = 0; channel < channels; channel++) {
			uint32_t sample = pnm_sample(file, raw, most);

			if (sample > most || most == 0 || most > PNM_MAX_WHITE) {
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
static const char *read_pnm(FILE *file, int kind, struct picture *picture)
{
	uint32_t width = pnm_number(file);
	uint32_t height = pnm_number(file);

	if (width == NO_NUMBER || height == NO_NUMBER || feof(file)) {
		return feof(file) ? PICTURE_CUT_SHORT : PICTURE_DAMAGED;
	}
	const char *error = picture_allocate(picture, width, height);

	if (error) {
		return error;
	}
	return kind % 3 == 1 ? read_pbm(file, kind > 3, picture)
			     : read_shades(file, kind > 3, kind % 3 ? 1 : 3, picture);
}

static void xbm_skip_comment(FILE *file)
{
	for (int last = 0, byte = 0; byte != EOF && (last != '*' || byte != '/');) {
		last = byte;
		byte = next_ascii(file);
	}
}

/* Reads C's next name or number. Returns false at the file's end, which no whole one touches. */
static bool xbm_token(FILE *file, char token[TOKEN_SIZE])
{
	size_t length = 0;

	for (int byte; (byte = next_ascii(file)) != EOF;) {
		if (isalnum(byte) || byte == '_') {
			token[length] = (char)byte;
			length += length < TOKEN_SIZE - 1;
			continue;
		}
		if (byte == '*') {
			xbm_skip_comment(file);
		}
		if (length > 0) {
			token[length] = '\0';
			return true;
		}
	}
	return false;
}

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

static uint32_t xbm_number(FILE *file)
{
	char token[TOKEN_SIZE];
	unsigned long number =
		xbm_token(file, token) && isdigit(*token) ? strtoul(token, NULL, 0) : NO_NUMBER;

	return MIN(number, NO_NUMBER);
}

/* Two #defines and an array of char, or in X10 of short, with the leftmost pixel in the low bit. */
static const char *read_xbm(FILE *file, struct picture *picture)
{
	char token[TOKEN_SIZE] = "";
	uint32_t width = NO_NUMBER;
	uint32_t height = NO_NUMBER;
	int unit = 8;

	while (!ends_with(token, "bits") && xbm_token(file, token)) {
		width = ends_with(token, "width") ? xbm_number(file) : width;
		height = ends_with(token, "height") ? xbm_number(file) : height;
		unit = strcmp(token, "short") == 0 ? 16 : unit;
	}
	if (width == NO_NUMBER || height == NO_NUMBER) {
		return PICTURE_UNKNOWN;
	}
	const char *error = picture_allocate(picture, width, height);
	uint32_t bits = 0;

	for (int byte = 0; byte != '{' && byte != EOF;) {
		byte = next_ascii(file);
	}
	for (int i = 0; !error && i < picture->width * picture->height; i++) {
		int x = i % picture->width;

		bits = x % unit == 0 ? xbm_number(file) : bits >> 1;
		if (bits == NO_NUMBER) {
			return feof(file) ? PICTURE_CUT_SHORT : PICTURE_DAMAGED;
		}
		picture->pixels[i] = bits & 1 ? black : white;
	}
	return error;
}

const char *picture_read_text(FILE *file, struct picture *picture)
{
	int first = next_ascii(file);

	while (isspace(first)) {
		first = next_ascii(file);
	}
	if (first == '#' || first == '/') {
		return read_xbm(file, picture);
	}
	int kind = first == 'P' ? next_ascii(file) - '0' : 0;

	return kind >= 1 && kind <= 6 ? read_pnm(file, kind, picture) : PICTURE_UNKNOWN;
}
