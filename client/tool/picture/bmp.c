/* SPDX-License-Identifier: MIT */
/* Windows bitmaps: 1 to 32 bits a pixel, with a palette or masks, plain or in runs. */
#include <stdlib.h>

#include "common/util.h"
#include "picture.h"

#define FILE_HEADER_SIZE 14
#define CORE_HEADER_SIZE 12 /* OS/2's, with short sizes and three bytes a colour */
#define INFO_HEADER_SIZE 40
#define ALPHA_HEADER_SIZE 56 /* the first to have a mask for alpha */

enum compression {
	PLAIN,
	RUNS_8,
	RUNS_4,
	MASKS,
	ALPHA_MASKS = 6,
};

/* What follows a run of no length. Any larger number counts pixels that are spelt out. */
enum escape {
	END_OF_ROW,
	END_OF_PICTURE,
	SKIP,
};

struct bmp {
	FILE *file;
	uint32_t offset; /* of the next byte */
	uint32_t depth;
	uint32_t compression;
	uint32_t masks[4]; /* red, green, blue and alpha */
	struct pixel palette[256];
};

static uint32_t take(struct bmp *bmp, uint32_t size)
{
	uint32_t number = 0;

	for (uint32_t i = 0; i < size; i++) {
		number |= (uint32_t)(getc_unlocked(bmp->file) & 0xff) << 8 * i;
	}
	bmp->offset += size;
	return number;
}

static void skip_to(struct bmp *bmp, uint32_t offset)
{
	while (bmp->offset < offset && !feof(bmp->file) && !ferror(bmp->file)) {
		take(bmp, 1);
	}
}

static unsigned channel(uint32_t value, uint32_t mask)
{
	return mask ? (unsigned)((uint64_t)(value & mask) * PIXEL_FULL / mask) : PIXEL_FULL;
}

static struct pixel from_masks(const uint32_t *masks, uint32_t value)
{
	struct pixel pixel = pixel_from_colour(channel(value, masks[0]), channel(value, masks[1]),
					       channel(value, masks[2]));

	pixel.alpha = channel(value, masks[3]);
	return pixel;
}

/* The pixel at `x` of those that are packed into `byte`, from its high end. */
static struct pixel from_palette(const struct bmp *bmp, uint32_t byte, uint32_t x)
{
	return bmp->palette[byte >> (8 - bmp->depth - x * bmp->depth % 8) & (BIT(bmp->depth) - 1)];
}

/* Reads `count` pixels, of which `room` fit `row`, and padding to a multiple of `unit` bytes. */
static void read_pixels(struct bmp *bmp, struct pixel *row, uint32_t room, uint32_t count,
			uint32_t unit)
{
	uint32_t end = bmp->offset + DIV_ROUND_UP(count * bmp->depth, 8 * unit) * unit;

	for (uint32_t x = 0, value = 0; x < MIN(count, room); x++) {
		if (x * bmp->depth % 8 == 0) {
			value = take(bmp, DIV_ROUND_UP(bmp->depth, 8));
		}
		row[x] = bmp->depth <= 8 ? from_palette(bmp, value, x)
					 : from_masks(bmp->masks, value);
	}
	skip_to(bmp, end);
}

/* What a run skips stays transparent. */
static void read_runs(struct bmp *bmp, const struct picture *picture)
{
	uint32_t width = picture->width;
	uint32_t x = 0;

	for (int y = picture->height - 1; y >= 0 && !feof(bmp->file) && !ferror(bmp->file);) {
		struct pixel *row = &picture->pixels[y * width + x];
		uint32_t count = take(bmp, 1);
		uint32_t value = take(bmp, 1);

		for (uint32_t i = 0; i < MIN(count, width - x); i++) {
			row[i] = from_palette(bmp, value, i);
		}
		if (count == 0 && value > SKIP) {
			count = value;
			read_pixels(bmp, row, width - x, count, 2);
		} else if (count == 0 && value == SKIP) {
			count = take(bmp, 1);
			y -= (int)take(bmp, 1);
		} else if (count == 0) {
			x = 0;
			y = value == END_OF_ROW ? y - 1 : -1;
		}
		x = MIN(x + count, width);
	}
}

/* Reads from the depth on, up to the pixels at `start`. Returns whether it is a known kind. */
static bool read_colours(struct bmp *bmp, uint32_t header_size, uint32_t start)
{
	static const uint32_t masks_16[] = { 0x7c00, 0x3e0, 0x1f, 0 };
	static const uint32_t masks_24[] = { 0xff0000, 0xff00, 0xff, 0 };
	uint32_t depth = bmp->depth = take(bmp, 2);
	uint32_t kind = bmp->compression = header_size < INFO_HEADER_SIZE ? PLAIN : take(bmp, 4);
	uint32_t mask_count =
		kind == MASKS ? 3 + (header_size >= ALPHA_HEADER_SIZE) : 4 * (kind == ALPHA_MASKS);

	skip_to(bmp, FILE_HEADER_SIZE + MIN(header_size, INFO_HEADER_SIZE));
	for (uint32_t i = 0; i < ARRAY_SIZE(bmp->masks); i++) {
		bmp->masks[i] =
			i < mask_count ? take(bmp, 4) : (depth == 16 ? masks_16 : masks_24)[i];
	}
	skip_to(bmp, FILE_HEADER_SIZE + header_size);
	for (size_t i = 0; depth <= 8 && i < ARRAY_SIZE(bmp->palette) && bmp->offset + 3 <= start;
	     i++) {
		bmp->palette[i] =
			from_masks(masks_24, take(bmp, header_size == CORE_HEADER_SIZE ? 3 : 4));
	}
	skip_to(bmp, start);
	if (kind == RUNS_8 || kind == RUNS_4) {
		return depth == (kind == RUNS_8 ? 8 : 4);
	}
	return (kind == PLAIN || mask_count) && depth > 0 && (32 % depth == 0 || depth == 24);
}

const char *picture_read_bmp(FILE *file, struct picture *picture)
{
	struct bmp bmp = { .file = file };

	skip_to(&bmp, FILE_HEADER_SIZE - 4);
	uint32_t start = take(&bmp, 4);
	uint32_t header_size = take(&bmp, 4);
	uint32_t width = take(&bmp, header_size == CORE_HEADER_SIZE ? 2 : 4);
	int64_t height = (int32_t)take(&bmp, header_size == CORE_HEADER_SIZE ? 2 : 4);
	uint32_t planes = take(&bmp, 2);

	if (planes != 1 || header_size < CORE_HEADER_SIZE) {
		return PICTURE_DAMAGED;
	}
	if (!read_colours(&bmp, header_size, start)) {
		return "this kind of BMP is not known; convert it to PNG";
	}
	const char *error = picture_allocate(picture, width, (uint32_t)llabs(height));

	if (error) {
		return error;
	}
	if (bmp.compression == RUNS_8 || bmp.compression == RUNS_4) {
		read_runs(&bmp, picture);
	} else {
		/* The bottom row comes first, unless the height is negative. */
		for (int i = 0; i < picture->height && !feof(file); i++) {
			int y = height < 0 ? i : picture->height - 1 - i;

			read_pixels(&bmp, &picture->pixels[y * width], width, width, 4);
		}
	}
	return feof(file) || ferror(file) ? PICTURE_CUT_SHORT : NULL;
}
