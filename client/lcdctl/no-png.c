/* SPDX-License-Identifier: MIT */
#include "picture.h"

const char *picture_read_png(FILE *file, struct picture *picture)
{
	(void)file;
	(void)picture;
	return "this lcdctl was built without libpng; convert the image to PBM";
}

const char *picture_write_png(FILE *file, const struct picture *picture)
{
	(void)file;
	(void)picture;
	return "this lcdctl was built without libpng; \"lcdctl dump dots\" has the picture";
}
