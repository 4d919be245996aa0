/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "picture/picture.h"
#include "place.h"

#define GLYPH_SLOTS 8

struct size {
	int width;
	int height;
};

struct image {
	struct picture picture;
	int dither;
	int invert;
	struct bitmap bitmap; /* what is sent */
	struct size fitted;   /* the picture, in the middle of that */
};

static struct size scale_into(const struct picture *picture, struct size room, bool enlarge)
{
	double scale =
		fmin((double)room.width / picture->width, (double)room.height / picture->height);

	scale = enlarge ? scale : fmin(scale, 1);
	return (struct size){ MAX(1, (int)lround(picture->width * scale)),
			      MAX(1, (int)lround(picture->height * scale)) };
}

/* On cells each part of the picture takes a glyph slot, so it gets the best block of those. */
static struct size scale_into_slots(const struct picture *picture, struct size room)
{
	struct size best = { 0, 0 };

	for (int rows = 1; rows <= GLYPH_SLOTS; rows++) {
		struct size block = { MIN(room.width, GLYPH_SLOTS / rows * GLYPH_WIDTH),
				      MIN(room.height, rows * CELL_HEIGHT) };
		struct size size = scale_into(picture, block, false);

		if (size.width * size.height > best.width * best.height) {
			best = size;
		}
	}
	return best;
}

/* In a row it is one line tall unless told otherwise, as a graph is. */
static void fit(struct image *image, const struct display *display, const char *const *options)
{
	struct place place = place_read(display, options);
	int bottom = words_find(options, "row", NULL) ? place.y + CELL_HEIGHT : display->height;
	int width = place.w > 0 ? place.w : display_picture_width(display) - place.x;
	int height = place.h > 0 ? place.h : bottom - place.y;
	struct size room = { CLAMP(width, 1, BITMAP_MAX_SIDE), CLAMP(height, 1, BITMAP_MAX_SIDE) };
	bool sized = place.w > 0 || place.h > 0;

	image->fitted = display->dots || sized ? scale_into(&image->picture, room, sized)
					       : scale_into_slots(&image->picture, room);
	image->bitmap.width = place.w > 0 ? room.width : image->fitted.width;
	image->bitmap.height = place.h > 0 ? room.height : image->fitted.height;
}

/* Opaque and rich in middle shades, unlike an icon or a drawing. */
static bool is_photograph(const struct picture *picture)
{
	int count = picture->width * picture->height;
	int shaded = 0;

	for (int i = 0; i < count; i++) {
		if (picture->pixels[i].alpha == 0) {
			return false;
		}
		shaded += abs(2 * picture->pixels[i].grey - PIXEL_FULL) < PIXEL_FULL * 3 / 4;
	}
	return shaded > count / 4;
}

/* How much of a dot its pixels ask for, from 0 to 1. Transparent ones ask for none. */
static float coverage(const struct image *image, int x, int y)
{
	const struct picture *picture = &image->picture;
	int left = x * picture->width / image->fitted.width;
	int right = MAX(left + 1, (x + 1) * picture->width / image->fitted.width);
	int top = y * picture->height / image->fitted.height;
	int bottom = MAX(top + 1, (y + 1) * picture->height / image->fitted.height);
	uint64_t sum = 0;

	for (int row = top; row < bottom; row++) {
		for (int column = left; column < right; column++) {
			struct pixel pixel = picture->pixels[row * picture->width + column];

			sum += pixel.alpha * (image->invert ? pixel.grey : PIXEL_FULL - pixel.grey);
		}
	}
	return (float)sum / (float)((right - left) * (bottom - top)) / (PIXEL_FULL * PIXEL_FULL);
}

/* Floyd and Steinberg's error diffusion. Returns whether it made any dot. */
static bool dither(struct image *image)
{
	int left = (image->bitmap.width - image->fitted.width) / 2;
	int top = (image->bitmap.height - image->fitted.height) / 2;
	float errors[2][BITMAP_MAX_SIDE + 2] = { 0 };
	bool any = false;

	for (int y = 0; y < image->fitted.height; y++) {
		float *here = errors[y % 2] + 1;
		float *below = errors[(y + 1) % 2] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = 0; x < image->fitted.width; x++) {
			float wanted = coverage(image, x, y) + here[x];
			bool dot = wanted >= 0.5F;
			float error = image->dither ? (wanted - (float)dot) / 16 : 0;

			bitmap_set(&image->bitmap, left + x, top + y, dot);
			any |= dot;
			here[x + 1] += 7 * error;
			below[x - 1] += 3 * error;
			below[x] += 5 * error;
			below[x + 1] += error;
		}
	}
	return any;
}

static void load(const struct call *call, struct picture *picture)
{
	bool piped = strcmp(call->raw[0], "-") == 0;
	FILE *file = piped ? stdin : fopen(call->raw[0], "rbe");
	const char *error = file ? picture_read(file, picture) : strerror(errno);

	if (error) {
		tool_die(EXIT_REFUSED, "cannot read %s: %s", call->words[0], error);
	}
	fclose(file);
}

void command_image(struct session *session, const struct call *call)
{
	uint8_t dots[BITMAP_MAX_BYTES] = { 0 };
	struct image image = { .dither = true, .invert = -1, .bitmap.bytes = dots };
	char name[NAME_SIZE];

	require(words_take_choice(call->options, "dither", WORDS("no", "yes"), &image.dither));
	require(words_take_choice(call->options, "invert", WORDS("no", "yes"), &image.invert));
	load(call, &image.picture);
	session_open_to_draw(session);
	const struct display display = display_read(session);

	/* Where dots give light, a photograph would otherwise show as its negative. */
	if (image.invert < 0) {
		image.invert = display.glows && is_photograph(&image.picture);
	}
	fit(&image, &display, call->options);
	if (!dither(&image)) {
		tool_fail(EXIT_DONE, "no pixel is %s enough for a dot; try invert=%s",
			  image.invert ? "light" : "dark", image.invert ? "no" : "yes");
	}
	free(image.picture.pixels);
	place_name(name, "image", &display, call->options);
	session_draw_bitmap(session, name, &image.bitmap, call->options);
	session_sync(session);
}
