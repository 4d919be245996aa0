/* SPDX-License-Identifier: MIT */
/*
 * Makes a picture into a bitmap for a display, as `image` does in both tools:
 *
 *	image_init(), picture_read(), image_fit(), image_draw(), and `bitmap` is ready to send.
 */
#pragma once

#include "display.h"
#include "picture/picture.h"

/* The options that are the image's own, and not its widget's. */
#define IMAGE_OPTIONS "dither=yes|no invert=yes|no "

struct size {
	int width;
	int height;
};

/* Which shades become dots. */
struct shading {
	bool light;     /* those lighter than `background`, or else the darker ones */
	int background; /* a grey */
	int noise;      /* how far from that a pixel still counts as background */
};

/* Once fitted it points into itself, and so must not be moved. */
struct image {
	int dither;
	int invert; /* -1 where the picture and the display decide */

	struct shading shading;
	struct size fitted; /* the picture, in the middle of `bitmap` */
	struct bitmap bitmap;
	uint8_t dots[BITMAP_MAX_BYTES];
};

/* Takes IMAGE_OPTIONS out of `options`. Returns an exit status. */
int image_init(struct image *image, const char **options);

/* Chooses the size and the shading, for a widget with `options`. May be called again. */
void image_fit(struct image *image, const struct picture *picture, const struct display *display,
	       const char *const *options);

/* Fills `bitmap` from that picture, or another of its size. Returns whether it has any dot. */
bool image_draw(struct image *image, const struct picture *picture);

/* Says why it has none, and what to try. */
void image_warn_blank(const struct image *image);
