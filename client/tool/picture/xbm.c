/* SPDX-License-Identifier: MIT */
/* X bitmaps, which are C source. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"
#include "picture.h"

#define NO_NUMBER UINT32_MAX
#define TOKEN_SIZE 256

static void skip_comment(FILE *file)
{
	for (int last = 0, byte = 0; byte != EOF && (last != '*' || byte != '/');) {
		last = byte;
		byte = picture_next_ascii(file);
	}
}

/* Reads C's next name or number. Returns false at the file's end, which no whole one touches. */
static bool read_token(FILE *file, char token[TOKEN_SIZE])
{
	size_t length = 0;

	for (int byte; (byte = picture_next_ascii(file)) != EOF;) {
		if (isalnum(byte) || byte == '_') {
			token[length] = (char)byte;
			length += length < TOKEN_SIZE - 1;
			continue;
		}
		if (byte == '*') {
			skip_comment(file);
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

static uint32_t read_number(FILE *file)
{
	char token[TOKEN_SIZE];
	unsigned long number =
		read_token(file, token) && isdigit(*token) ? strtoul(token, NULL, 0) : NO_NUMBER;

	return MIN(number, NO_NUMBER);
}

/* Two #defines and an array of char, or in X10 of short, with the leftmost pixel in the low bit. */
const char *picture_read_xbm(FILE *file, struct picture *picture)
{
	char token[TOKEN_SIZE] = "";
	uint32_t width = NO_NUMBER;
	uint32_t height = NO_NUMBER;
	int unit = 8;

	while (!ends_with(token, "bits") && read_token(file, token)) {
		width = ends_with(token, "width") ? read_number(file) : width;
		height = ends_with(token, "height") ? read_number(file) : height;
		unit = strcmp(token, "short") == 0 ? 16 : unit;
	}
	if (width == NO_NUMBER || height == NO_NUMBER) {
		return PICTURE_UNKNOWN;
	}
	const char *error = picture_allocate(picture, width, height);
	uint32_t bits = 0;

	picture->is_ink = true;
	for (int byte = 0; byte != '{' && byte != EOF;) {
		byte = picture_next_ascii(file);
	}
	for (int i = 0; !error && i < picture->width * picture->height; i++) {
		int x = i % picture->width;

		bits = x % unit == 0 ? read_number(file) : bits >> 1;
		if (bits == NO_NUMBER) {
			return feof(file) ? PICTURE_CUT_SHORT : PICTURE_DAMAGED;
		}
		picture->pixels[i] = bits & 1 ? PIXEL_BLACK : PIXEL_WHITE;
	}
	return error;
}
