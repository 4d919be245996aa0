/* SPDX-License-Identifier: MIT */
/* Image files. A function that returns a string gives NULL, or a few words on what went wrong. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Enough for a photograph, and little enough for the memory of a small board. */
#define PICTURE_MAX_SIDE 8192
#define PICTURE_MAX_PIXELS (16L << 20)

/* White, or opaque. */
#define PIXEL_FULL 255
#define PIXEL_BLACK ((struct pixel){ 0, PIXEL_FULL })
#define PIXEL_WHITE ((struct pixel){ PIXEL_FULL, PIXEL_FULL })

#define PICTURE_UNKNOWN "it is not PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM"
#define PICTURE_CUT_SHORT "the image is cut short"
#define PICTURE_DAMAGED "the image is damaged"

struct pixel {
	uint8_t grey;
	uint8_t alpha;
};

struct picture;

/* Gets the picture as it stands after each frame of an animation, and how long that is to stay. */
struct viewer {
	void (*show)(const struct picture *picture, int delay_ms, void *data);
	void *data;
};

struct picture {
	int width;
	int height;
	struct pixel *pixels;        /* row by row from the top */
	bool is_ink;                 /* PBM and XBM, whose bits say where to draw */
	const struct viewer *viewer; /* without one, only the first frame of a GIF is read */
};

/* Tells the format by the content. The caller sets `viewer`, and frees `pixels` even on failure. */
const char *picture_read(FILE *file, struct picture *picture);

/* For the formats' readers, each of which starts at the file's first byte. */

const char *picture_check_size(uint32_t width, uint32_t height);

/* Gives it transparent pixels, unless it would be too large. */
const char *picture_allocate(struct picture *picture, uint32_t width, uint32_t height);

struct pixel pixel_from_colour(unsigned red, unsigned green, unsigned blue);

/* For text, where only ASCII means anything. Skipping all else reads UTF-16 and UTF-32 too. */
int picture_next_ascii(FILE *file);

const char *picture_read_png(FILE *file, struct picture *picture);
const char *picture_read_jpeg(FILE *file, struct picture *picture);
const char *picture_read_gif(FILE *file, struct picture *picture);
const char *picture_read_bmp(FILE *file, struct picture *picture);
const char *picture_read_pnm(FILE *file, struct picture *picture);
const char *picture_read_xbm(FILE *file, struct picture *picture);
