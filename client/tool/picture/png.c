/* SPDX-License-Identifier: MIT */
/* libpng's simplified reader is no use here: it loses rows of interlaced files with 16 bits. */
#include <png.h>

#include "common/util.h"
#include "picture.h"

static void on_error(png_struct *png, const char *message UNUSED)
{
	png_longjmp(png, 1);
}

static void on_warning(png_struct *png UNUSED, const char *message UNUSED)
{
}

static const char *decode(png_struct *png, png_info *info, struct picture *picture)
{
	if (setjmp(png_jmpbuf(png))) {
		return PICTURE_DAMAGED;
	}
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);
	const char *error = picture_allocate(picture, png_get_image_width(png, info),
					     png_get_image_height(png, info));

	if (error) {
		return error;
	}
	png_set_expand(png);
	png_set_scale_16(png);
	png_set_alpha_mode(png, PNG_ALPHA_PNG, PNG_DEFAULT_sRGB);
	png_set_rgb_to_gray(png, PNG_ERROR_ACTION_NONE, PNG_RGB_TO_GRAY_DEFAULT,
			    PNG_RGB_TO_GRAY_DEFAULT);
	png_set_add_alpha(png, PIXEL_FULL, PNG_FILLER_AFTER);
	int passes = png_set_interlace_handling(png);

	png_read_update_info(png, info);
	for (int row = 0; row < passes * picture->height; row++) {
		png_read_row(png,
			     (png_byte *)&picture->pixels[row % picture->height * picture->width],
			     NULL);
	}
	return NULL;
}

const char *picture_read_png(FILE *file, struct picture *picture)
{
	png_struct *png = png_create_read_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	png_info *info = png_create_info_struct(png);

	png_init_io(png, file);
	const char *error = info ? decode(png, info, picture) : "out of memory";

	png_destroy_read_struct(&png, &info, NULL);
	return error;
}
