/* SPDX-License-Identifier: MIT */
#include "picture.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <string.h>

#include "tool.h"

/* UTF-32's byte-order mark, and the rest of a character. */
#define MOST_SKIPPED 7

#define WITHOUT(library) "lcdmux was built without " library "; convert the image to PGM"

#if !HAVE_PNG
#define picture_read_png NULL
#endif
#if !HAVE_JPEG
#define picture_read_jpeg NULL
#endif
#if !HAVE_GIF
#define picture_read_gif NULL
#endif

/* Those that do not start as text. */
static const struct format {
	uint8_t start[2];
	const char *(*read)(FILE *file, struct picture *picture);
	const char *if_missing;
} formats[] = {
	{ { 0x89, 'P' }, picture_read_png, WITHOUT("libpng") },
	{ { 0xff, 0xd8 }, picture_read_jpeg, WITHOUT("libjpeg") },
	{ { 'G', 'I' }, picture_read_gif, WITHOUT("giflib") },
	{ { 'B', 'M' }, picture_read_bmp, NULL },
};

const char *picture_check_size(uint32_t width, uint32_t height)
{
	if (width == 0 || height == 0) {
		return "the image has no size";
	}
	if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
	    width * height > PICTURE_MAX_PIXELS) {
		return "the image is too large; the most is 8192 pixels a side and 16 megapixels";
	}
	return NULL;
}

const char *picture_allocate(struct picture *picture, uint32_t width, uint32_t height)
{
	const char *error = picture_check_size(width, height);

	if (!error) {
		picture->width = (int)width;
		picture->height = (int)height;
		picture->pixels = tool_alloc(width * height * sizeof(struct pixel));
	}
	return error;
}

/* sRGB's luminance, as libpng gives it, with a square in place of the curve. */
struct pixel pixel_from_colour(unsigned red, unsigned green, unsigned blue)
{
	float light = 0.2126F * (float)(red * red) + 0.7152F * (float)(green * green) +
		      0.0722F * (float)(blue * blue);

	return (struct pixel){ (uint8_t)lroundf(sqrtf(light)), PIXEL_FULL };
}

int picture_next_ascii(FILE *file)
{
	int byte = getc_unlocked(file);

	for (int i = 0; i < MOST_SKIPPED && (byte == 0 || byte >= 0x80); i++) {
		byte = getc_unlocked(file);
	}
	return byte;
}

static const char *read_text(FILE *file, struct picture *picture)
{
	int first = picture_next_ascii(file);

	while (isspace(first)) {
		first = picture_next_ascii(file);
	}
	ungetc(first, file);
	return first == '#' || first == '/' ? picture_read_xbm(file, picture)
					    : picture_read_pnm(file, picture);
}

static const struct format *find_format(FILE *file)
{
	int first = getc(file);
	int second = getc(file);

	/* A pipe cannot seek. C promises one byte of pushback; glibc and musl take more. */
	ungetc(second, file);
	ungetc(first, file);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].start[0] == first && formats[i].start[1] == second) {
			return &formats[i];
		}
	}
	return NULL;
}

const char *picture_read(FILE *file, struct picture *picture)
{
	const struct format *format = find_format(file);

	*picture = (struct picture){ .viewer = picture->viewer };
	if (format && !format->read) {
		return format->if_missing;
	}
	const char *error = format ? format->read(file, picture) : read_text(file, picture);

	if (error && ferror(file)) {
		return strerror(errno);
	}
	return error && format && feof(file) ? PICTURE_CUT_SHORT : error;
}
