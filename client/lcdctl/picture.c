/* SPDX-License-Identifier: MIT */
#include "picture.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "tool.h"

#define PNG_FIRST_BYTE 0x89

const char *picture_allocate(struct picture *picture, unsigned long width, unsigned long height)
{
	if (width == 0 || height == 0) {
		return "the image has no size";
	}
	if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
	    width * height > PICTURE_MAX_PIXELS) {
		return "the image is too large; the most is 8192 pixels a side and 16 megapixels";
	}
	picture->width = (int)width;
	picture->height = (int)height;
	picture->pixels = tool_alloc(width * height);
	return NULL;
}

/* Reads a byte, taking a comment for the line end that closes it. */
static int pbm_byte(FILE *file)
{
	int byte = getc(file);

	if (byte == '#') {
		while (byte != '\n' && byte != '\r' && byte != EOF) {
			byte = getc(file);
		}
	}
	return byte;
}

static int pbm_skip_blanks(FILE *file)
{
	int byte = pbm_byte(file);

	while (isspace(byte)) {
		byte = pbm_byte(file);
	}
	return byte;
}

/* Also takes the one blank that follows. 0 if there is no number. */
static unsigned long pbm_size(FILE *file)
{
	unsigned long size = 0;
	int byte = pbm_skip_blanks(file);

	for (; isdigit(byte); byte = pbm_byte(file)) {
		size = MIN(10 * size + (byte - '0'), PICTURE_MAX_SIDE + 1UL);
	}
	return isspace(byte) ? size : 0;
}

static const char *pbm_row(FILE *file, bool packed, uint8_t *row, int width)
{
	int byte = 0;

	for (int x = 0; x < width; x++) {
		if (!packed || x % 8 == 0) {
			byte = packed ? getc(file) : pbm_skip_blanks(file);
		}
		if (byte == EOF) {
			return "the image is cut short";
		}
		if (!packed && byte != '0' && byte != '1') {
			return "a pixel is neither 0 nor 1";
		}
		row[x] = (packed ? byte & (0x80 >> x % 8) : byte == '1') ? 0 : PICTURE_WHITE;
	}
	return NULL;
}

static const char *read_pbm(FILE *file, bool packed, struct picture *picture)
{
	unsigned long width = pbm_size(file);
	unsigned long height = pbm_size(file);
	const char *error = picture_allocate(picture, width, height);

	for (int y = 0; !error && y < picture->height; y++) {
		error = pbm_row(file, packed, picture->pixels + y * width, picture->width);
	}
	return error;
}

const char *picture_read(FILE *file, struct picture *picture)
{
	int first = getc(file);

	*picture = (struct picture){ 0 };
	if (first == PNG_FIRST_BYTE) {
		ungetc(first, file);
		return picture_read_png(file, picture);
	}
	int second = getc(file);

	if (first == 'P' && (second == '1' || second == '4')) {
		return read_pbm(file, second == '4', picture);
	}
	return ferror(file) ? strerror(errno) : "it is neither PNG nor PBM";
}
