/* SPDX-License-Identifier: MIT */
#include <png.h>

#include "picture.h"

#define DAMAGED "the PNG is damaged or cut short"

const char *picture_read_png(FILE *file, struct picture *picture)
{
	const png_color white = { PICTURE_WHITE, PICTURE_WHITE, PICTURE_WHITE };
	png_image image = { .version = PNG_IMAGE_VERSION };

	if (!png_image_begin_read_from_stdio(&image, file)) {
		return DAMAGED;
	}
	const char *error = picture_allocate(picture, image.width, image.height);

	/* libpng would take 16 bits for linear light, which few such files are. */
	image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	image.format = PNG_FORMAT_GRAY;
	if (!error && !png_image_finish_read(&image, &white, picture->pixels, 0, NULL)) {
		error = DAMAGED;
	}
	png_image_free(&image);
	return error;
}

const char *picture_write_png(FILE *file, const struct picture *picture)
{
	png_image image = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGBA,
	};

	if (!png_image_write_to_stdio(&image, file, 0, picture->pixels, 0, NULL)) {
		return "out of memory";
	}
	return NULL;
}
