/* SPDX-License-Identifier: MIT */
/* Any file given to lcdctl image is refused, or becomes as many pixels as it claims. */
#include <assert.h>
#include <stdlib.h>

#include "client/tool/picture/picture.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	FILE *file = size ? fmemopen((void *)data, size, "r") : NULL;
	struct picture picture;

	if (!file) {
		return 0;
	}
	if (!picture_read(file, &picture)) {
		assert(picture.pixels && !picture_check_size(picture.width, picture.height));
		picture.pixels[picture.width * picture.height - 1] = PIXEL_BLACK;
	}
	free(picture.pixels);
	fclose(file);
	return 0;
}
