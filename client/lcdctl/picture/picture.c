/* SPDX-License-Identifier: MIT */
#include "picture.h"

#include <errno.h>
#include <string.h>

#include "tool.h"

static const struct format {
	char start[3];
	const char *(*read)(FILE *file, struct picture *picture);
	const char *if_missing;
} formats[] = {
	{ "\x89P", .if_missing = "this lcdctl was built without libpng; convert the image to PGM",
#if HAVE_PNG
	  .read = picture_read_png
#endif
	},
	{ "\xff\xd8",
	  .if_missing = "this lcdctl was built without libjpeg; convert the image to PGM",
#if HAVE_JPEG
	  .read = picture_read_jpeg
#endif
	},
	{ "GI", .if_missing = "this lcdctl was built without giflib; convert the image to PGM",
#if HAVE_GIF
	  .read = picture_read_gif
#endif
	},
	{ "BM", .read = picture_read_bmp },
	{ "", .read = picture_read_text },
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

struct pixel pixel_from_colour(unsigned red, unsigned green, unsigned blue)
{
	unsigned sum = RED_PER_MILLE * red + GREEN_PER_MILLE * green +
		       (1000 - RED_PER_MILLE - GREEN_PER_MILLE) * blue;

	return (struct pixel){ (sum + 500) / 1000, PIXEL_FULL };
}

const char *picture_read(FILE *file, struct picture *picture)
{
	const struct format *format = formats;
	int first = getc(file);
	int second = getc(file);

	*picture = (struct picture){ 0 };
	/* A pipe cannot seek. C promises one byte of pushback; glibc and musl have room for more.
	 */
	ungetc(second, file);
	ungetc(first, file);
	while (*format->start &&
	       (format->start[0] != (char)first || format->start[1] != (char)second)) {
		format++;
	}
	const char *error = format->read ? format->read(file, picture) : format->if_missing;

	if (error && ferror(file)) {
		return strerror(errno);
	}
	return error && *format->start && feof(file) ? PICTURE_CUT_SHORT : error;
}
