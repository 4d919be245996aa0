/* SPDX-License-Identifier: MIT */
/* Any file given to lcdctl image is refused, or becomes frames of as many pixels as it claims. */
#include <assert.h>
#include <stdlib.h>

#include "client/tool/picture/picture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A frame may cost a copy of the whole picture, and a small file may have thousands of them. */
#define MOST_PIXELS_PLAYED (1 << 16)

static void check(const struct picture *picture)
{
	assert(picture->pixels && !picture_check_size(picture->width, picture->height));
	picture->pixels[picture->width * picture->height - 1] = PIXEL_BLACK;
}

static void check_frame(const struct picture *picture, int delay_ms, void *data)
{
	const struct picture *first = data;

	check(picture);
	assert(picture->width == first->width && picture->height == first->height && delay_ms >= 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
	struct picture first = { 0 };
	struct picture played = { .viewer = &(struct viewer){ check_frame, &first } };

	if (!file) {
		return 0;
	}
	if (!picture_read(file, &first)) {
		check(&first);
		if (first.width * first.height <= MOST_PIXELS_PLAYED &&
		    fseek(file, 0, SEEK_SET) == 0) {
			picture_read(file, &played);
		}
	}
	free(first.pixels);
	free(played.pixels);
	fclose(file);
	return 0;
}
