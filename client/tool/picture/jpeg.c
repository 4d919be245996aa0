/* SPDX-License-Identifier: MIT */
#include <setjmp.h>
#include <string.h>

#include "common/bitmap.h"
#include "common/util.h"
#include "picture.h"

/* These need stdio.h before them. */
#include <jerror.h>
#include <jpeglib.h>

#define EXIF_MARKER (JPEG_APP0 + 1)
#define EXIF_START "Exif\0"
#define EXIF_ENTRY_SIZE 12
#define EXIF_ORIENTATION 0x0112

/* libjpeg can shrink a picture by this much as it decodes, which is far quicker. */
#define MOST_SHRINKING 8

static void on_error(j_common_ptr jpeg)
{
	longjmp(*(jmp_buf *)jpeg->client_data, 1);
}

/* libjpeg only warns of missing data, and fills the rest with grey. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER)) {
		on_error(jpeg);
	}
}

/* A number in the TIFF header that Exif data is, or 0 beyond its end. */
static uint32_t exif_number(const struct jpeg_marker_struct *exif, uint64_t offset, int size)
{
	const uint8_t *tiff = exif->data + sizeof(EXIF_START);
	uint32_t number = 0;

	for (int i = 0; i < size && sizeof(EXIF_START) + offset + size <= exif->data_length; i++) {
		number = number << 8 | tiff[offset + (*tiff == 'M' ? i : size - 1 - i)];
	}
	return number;
}

/* How the camera was held, from 1 for upright to 8; or 0. */
static uint32_t find_orientation(const struct jpeg_marker_struct *exif)
{
	while (exif && (exif->data_length < sizeof(EXIF_START) ||
			memcmp(exif->data, EXIF_START, sizeof(EXIF_START)) != 0)) {
		exif = exif->next;
	}
	uint64_t directory = exif ? exif_number(exif, 4, 4) : 0;

	for (uint32_t i = 0; directory && i < exif_number(exif, directory, 2); i++) {
		uint64_t entry = directory + 2 + i * EXIF_ENTRY_SIZE;

		if (exif_number(exif, entry, 2) == EXIF_ORIENTATION) {
			uint32_t orientation = exif_number(exif, entry + 8, 2);

			return orientation <= 8 ? orientation : 0;
		}
	}
	return 0;
}

/* Where a pixel of the file belongs in the upright picture. */
static struct pixel *locate(const struct picture *picture, uint32_t orientation, int x, int y)
{
	int across = orientation >= 5 ? y : x;
	int down = orientation >= 5 ? x : y;
	bool mirrored = orientation % 4 >= 2;
	bool flipped = orientation == 3 || orientation == 4 || orientation >= 7;

	return &picture->pixels[(flipped ? picture->height - 1 - down : down) * picture->width +
				(mirrored ? picture->width - 1 - across : across)];
}

/* Printers' JPEGs hold four inks, each counted down from white. */
static struct pixel to_pixel(const JSAMPLE *sample, int components)
{
	struct pixel pixel = pixel_from_colour(sample[0], sample[1], sample[2]);

	if (components == 4) {
		pixel.grey = pixel.grey * sample[3] / PIXEL_FULL;
	}
	return pixel;
}

static const char *decode(struct jpeg_decompress_struct *jpeg, struct picture *picture)
{
	jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
	jpeg_read_header(jpeg, TRUE);
	const char *error = picture_check_size(jpeg->image_width, jpeg->image_height);
	uint32_t orientation = find_orientation(jpeg->marker_list);

	if (error) {
		return error;
	}
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_RGB;
	jpeg->scale_num = 1;
	jpeg->scale_denom = 1;
	while (jpeg->scale_denom < MOST_SHRINKING &&
	       MIN(jpeg->image_width, jpeg->image_height) / jpeg->scale_denom >=
		       2 * BITMAP_MAX_SIDE) {
		jpeg->scale_denom *= 2;
	}
	jpeg_start_decompress(jpeg);
	int width = (int)jpeg->output_width;
	int height = (int)jpeg->output_height;
	int components = jpeg->output_components;
	JSAMPROW *row =
		jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, width * components, 1);

	error = orientation >= 5 ? picture_allocate(picture, height, width)
				 : picture_allocate(picture, width, height);
	for (int y = 0; !error && y < height; y++) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (int x = 0; x < width; x++) {
			*locate(picture, orientation, x, y) =
				to_pixel(*row + x * components, components);
		}
	}
	return error;
}

static const char *try_to_decode(struct jpeg_decompress_struct *jpeg, FILE *file,
				 struct picture *picture)
{
	if (setjmp(*(jmp_buf *)jpeg->client_data)) {
		return jpeg->err->msg_code == JERR_IMAGE_TOO_BIG ? picture_check_size(UINT32_MAX, 1)
								 : PICTURE_DAMAGED;
	}
	jpeg_create_decompress(jpeg);
	jpeg_stdio_src(jpeg, file);
	return decode(jpeg, picture);
}

const char *picture_read_jpeg(FILE *file, struct picture *picture)
{
	jmp_buf on_failure;
	struct jpeg_error_mgr errors;
	struct jpeg_decompress_struct jpeg = { .err = jpeg_std_error(&errors),
					       .client_data = &on_failure };

	errors.error_exit = on_error;
	errors.emit_message = on_message;
	const char *error = try_to_decode(&jpeg, file, picture);

	/* It reads ahead, so the file's end may have been reached although nothing is missing. */
	if (errors.msg_code != JWRN_JPEG_EOF && !ferror(file)) {
		clearerr(file);
	}
	jpeg_destroy_decompress(&jpeg);
	return error;
}
