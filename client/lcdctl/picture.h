/* SPDX-License-Identifier: MIT */
/* Image files. Each function returns NULL, or a few words on what went wrong. */
#pragma once

#include <stdint.h>
#include <stdio.h>

/* Enough for a photograph, and little enough for the memory of a small board. */
#define PICTURE_MAX_SIDE 8192
#define PICTURE_MAX_PIXELS (16L << 20)

#define PICTURE_WHITE 255

/* Row by row: a grey byte a pixel when read, and red, green, blue and alpha when written. */
struct picture {
	int width;
	int height;
	uint8_t *pixels;
};

/* Tells PNG from PBM by the content. The caller frees `pixels`, even on failure. */
const char *picture_read(FILE *file, struct picture *picture);

/* Gives it grey pixels, unless it would be too large. */
const char *picture_allocate(struct picture *picture, unsigned long width, unsigned long height);

/* In a build without libpng these only say so. What is transparent reads as white. */
const char *picture_read_png(FILE *file, struct picture *picture);
const char *picture_write_png(FILE *file, const struct picture *picture);
