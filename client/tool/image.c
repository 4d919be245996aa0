/* SPDX-License-Identifier: MIT */
#include "image.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define GLYPH_SLOTS 8

/* How far JPEG or a palette may take the pixels of an even background from its shade. */
#define NOISE 16

static const struct shading dark_on_white = { .background = PIXEL_FULL };
static const struct shading light_on_black = { .light = true };

int image_init(struct image *image, const char **options)
{
	*image = (struct image){ .dither = true, .invert = -1 };
	int status = words_take_choice(options, "dither", WORDS("no", "yes"), &image->dither);

	return status ? status
		      : words_take_choice(options, "invert", WORDS("no", "yes"), &image->invert);
}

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

/* A picture's opaque pixels, counted by their grey. */
struct shades {
	int counts[PIXEL_FULL + 1];
	int total; /* the transparent ones too */
};

static struct shades count_shades(const struct picture *picture, bool border_only)
{
	struct shades shades = { 0 };

	for (int y = 0; y < picture->height; y++) {
		bool is_inner = border_only && y > 0 && y < picture->height - 1;
		int step = is_inner ? MAX(picture->width - 1, 1) : 1;

		for (int x = 0; x < picture->width; x += step) {
			struct pixel pixel = picture->pixels[y * picture->width + x];

			shades.counts[pixel.grey] += pixel.alpha > 0;
			shades.total++;
		}
	}
	return shades;
}

static int count_between(const struct shades *shades, int darkest, int lightest)
{
	int count = 0;

	for (int grey = MAX(darkest, 0); grey <= MIN(lightest, PIXEL_FULL); grey++) {
		count += shades->counts[grey];
	}
	return count;
}

/* Opaque and rich in middle shades, unlike an icon or a drawing. */
static bool is_photograph(const struct shades *all)
{
	return count_between(all, 0, PIXEL_FULL) == all->total &&
	       count_between(all, PIXEL_FULL / 8 + 1, PIXEL_FULL * 7 / 8) > all->total / 4;
}

/* The grey that fills the border, or -1. Letters may touch it, but a sky is no background. */
static int find_background(const struct picture *picture, const struct shades *all)
{
	struct shades border = count_shades(picture, true);
	int percent = is_photograph(all) ? 90 : 75;
	int grey = 0;

	for (int other = 1; other <= PIXEL_FULL; other++) {
		grey = border.counts[other] > border.counts[grey] ? other : grey;
	}
	if (count_between(&border, grey - NOISE, grey + NOISE) * 100 < border.total * percent) {
		return -1;
	}
	/* Ink around paper is a frame, and ink alone a block, unless it is the ground of a drawing.
	 */
	if (picture->is_ink && grey == 0 &&
	    (all->counts[0] <= all->total / 2 || all->counts[0] == all->total)) {
		return -1;
	}
	return grey;
}

/* The side of the background on which more is drawn becomes the dots. */
static struct shading shade_against(int background, const struct shades *all)
{
	int64_t lightness = 0;

	for (int grey = 0; grey <= PIXEL_FULL; grey++) {
		if (abs(grey - background) > NOISE) {
			lightness += (int64_t)all->counts[grey] * (grey - background);
		}
	}
	bool light = lightness ? lightness > 0 : background <= PIXEL_FULL / 2;

	return (struct shading){ light, background, NOISE };
}

/* Where dots give light, a background stays dark and a photograph is no negative. */
static struct shading shade_for_glow(const struct picture *picture)
{
	struct shades all = count_shades(picture, false);
	int background = find_background(picture, &all);

	if (background >= 0) {
		return shade_against(background, &all);
	}
	bool is_light_icon = count_between(&all, 0, PIXEL_FULL / 2) == 0;

	return is_photograph(&all) || is_light_icon ? light_on_black : dark_on_white;
}

/* In a row it is one line tall unless told otherwise, as a graph is. */
void image_fit(struct image *image, const struct picture *picture, const struct display *display,
	       const char *const *options)
{
	struct place place = place_read(display, options);
	int bottom = words_find(options, "row", NULL) ? place.y + CELL_HEIGHT : display->height;
	int width = place.w > 0 ? place.w : display_picture_width(display) - place.x;
	int height = place.h > 0 ? place.h : bottom - place.y;
	struct size room = { CLAMP(width, 1, BITMAP_MAX_SIDE), CLAMP(height, 1, BITMAP_MAX_SIDE) };
	bool sized = place.w > 0 || place.h > 0;

	image->fitted = display->dots || sized ? scale_into(picture, room, sized)
					       : scale_into_slots(picture, room);
	image->bitmap =
		(struct bitmap){ place.w > 0 ? room.width : image->fitted.width,
				 place.h > 0 ? room.height : image->fitted.height, image->dots };
	if (image->invert < 0 && display->glows) {
		image->shading = shade_for_glow(picture);
	} else {
		image->shading = image->invert > 0 ? light_on_black : dark_on_white;
	}
}

/* How much of a dot its pixels ask for, from 0 to 1. Transparent ones ask for none. */
static float coverage(const struct image *image, const struct picture *picture, int x, int y)
{
	const struct shading shading = image->shading;
	int left = x * picture->width / image->fitted.width;
	int right = MAX(left + 1, (x + 1) * picture->width / image->fitted.width);
	int top = y * picture->height / image->fitted.height;
	int bottom = MAX(top + 1, (y + 1) * picture->height / image->fitted.height);
	int range = shading.light ? PIXEL_FULL - shading.background : shading.background;
	uint64_t sum = 0;

	for (int row = top; row < bottom; row++) {
		for (int column = left; column < right; column++) {
			struct pixel pixel = picture->pixels[row * picture->width + column];
			int ink = (pixel.grey - shading.background) * (shading.light ? 1 : -1);

			sum += ink > shading.noise ? pixel.alpha * ink : 0;
		}
	}
	return (float)sum / (float)((right - left) * (bottom - top)) / (float)(PIXEL_FULL * range);
}

/* Floyd and Steinberg's error diffusion. */
bool image_draw(struct image *image, const struct picture *picture)
{
	int left = (image->bitmap.width - image->fitted.width) / 2;
	int top = (image->bitmap.height - image->fitted.height) / 2;
	float errors[2][BITMAP_MAX_SIDE + 2] = { 0 };
	bool any = false;

	memset(image->dots, 0, bitmap_size(&image->bitmap));
	for (int y = 0; y < image->fitted.height; y++) {
		float *here = errors[y % 2] + 1;
		float *below = errors[(y + 1) % 2] + 1;

		memset(below - 1, 0, sizeof(errors[0]));
		for (int x = 0; x < image->fitted.width; x++) {
			float wanted = coverage(image, picture, x, y) + here[x];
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

void image_warn_blank(const struct image *image)
{
	bool light = image->shading.light;

	tool_fail(EXIT_DONE, "no pixel is %s enough for a dot; try invert=%s",
		  light ? "light" : "dark", light ? "no" : "yes");
}
