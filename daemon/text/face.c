/* SPDX-License-Identifier: MIT */
#include "text/face.h"

#include <errno.h>
#include <stdlib.h>

#include "text/face_file.h"
#include "text/font.h"
#include "text/pattern.h"
#include "text/stand_in.h"

/* A glyph has one place in the cache. ASCII keeps one half, and all else shares the other. */
#define CACHE_SIZE 256

/* FreeType measures in 64ths of a dot. */
#define SUBDOTS 64

struct cached_glyph {
	uint32_t ch;
	struct face_glyph glyph;
	uint8_t bytes[];
};

struct face {
	struct face_file file;
	FT_Library library;
	FT_Face font;
	int height;
	int ascent; /* rows above the baseline */
	struct cached_glyph *cache[CACHE_SIZE];
	unsigned renders; /* in this frame */

	/* The last glyph from the built-in font, which needs no memory and so cannot fail. */
	struct face_glyph builtin;
	uint8_t builtin_bytes[PATTERN_HEIGHT];
};

static int whole_dots(FT_Pos subdots)
{
	return (int)((subdots + SUBDOTS / 2) / SUBDOTS);
}

static int open_file(struct face *face, const char *path, struct error *error)
{
	int result = face_file_read(&face->file, path, error);

	if (result < 0) {
		return result;
	}
	if (FT_Init_FreeType(&face->library)) {
		return error_set(error, -ENOMEM, "no memory for the font %s", path);
	}
	if (FT_New_Memory_Face(face->library, face->file.bytes, (FT_Long)face->file.size, 0,
			       &face->font)) {
		return error_set(error, -EINVAL, "%s is not a BDF, PCF or TTF font, or is damaged",
				 path);
	}
	if (!face->font->charmap) {
		return error_set(error, -EINVAL,
				 "%s is not a Unicode font; use its ISO 10646 or Latin-1 edition",
				 path);
	}
	return 0;
}

/* A bitmap font is known by its nominal size or by the height of its line. */
static int find_strike(FT_Face font, unsigned size_px)
{
	for (int i = 0; i < font->num_fixed_sizes; i++) {
		const FT_Bitmap_Size *size = &font->available_sizes[i];

		if (size_px == 0 || size->height == (int)size_px ||
		    whole_dots(size->y_ppem) == (int)size_px) {
			return i;
		}
	}
	return -1;
}

static int refuse_size(FT_Face font, const char *path, unsigned size_px, struct error *error)
{
	error_format(error, "%s has no size %u; it is a bitmap font with", path, size_px);
	for (int i = 0; i < font->num_fixed_sizes; i++) {
		error_format(error, "%s%s %d", error->text, i ? "," : " size",
			     font->available_sizes[i].height);
	}
	return -EINVAL;
}

static int choose_size(struct face *face, const char *path, unsigned size_px, struct error *error)
{
	FT_Face font = face->font;

	if (!FT_IS_SCALABLE(font)) {
		int strike = find_strike(font, size_px);

		if (strike < 0 || FT_Select_Size(font, strike)) {
			return refuse_size(font, path, size_px, error);
		}
	} else if (size_px == 0) {
		return error_set(error, -EINVAL, "%s is a scalable font; give it a size in dots",
				 path);
	} else if (size_px > BITMAP_MAX_SIDE || FT_Set_Pixel_Sizes(font, 0, size_px)) {
		return error_set(error, -ERANGE, "%s cannot be drawn at size %u; use a smaller one",
				 path, size_px);
	}
	face->ascent = whole_dots(font->size->metrics.ascender);
	face->height = face->ascent + whole_dots(-font->size->metrics.descender);
	if (face->height < 1 || face->height > BITMAP_MAX_SIDE) {
		return error_set(
			error, -ERANGE,
			"a line of %s is %d dots high, and must be 1 to %d; use another size", path,
			face->height, BITMAP_MAX_SIDE);
	}
	return 0;
}

int face_open(const char *path, unsigned size_px, struct face **face, struct error *error)
{
	struct face *opened = calloc(1, sizeof(*opened));

	if (!opened) {
		return error_set(error, -ENOMEM, "no memory for the font %s", path);
	}
	int result = open_file(opened, path, error);

	if (result == 0) {
		result = choose_size(opened, path, size_px, error);
	}
	if (result < 0) {
		face_close(opened);
		return result;
	}
	*face = opened;
	return 0;
}

void face_close(struct face *face)
{
	if (!face) {
		return;
	}
	for (size_t i = 0; i < CACHE_SIZE; i++) {
		free(face->cache[i]);
	}
	/* This closes the font too. */
	FT_Done_FreeType(face->library);
	free(face->file.bytes);
	free(face);
}

int face_height(const struct face *face)
{
	return face->height;
}

int face_ascent(const struct face *face)
{
	return face->ascent;
}

bool face_has(const struct face *face, uint32_t ch)
{
	return FT_Get_Char_Index(face->font, ch) != 0;
}

/* Draws `ch` into the font's glyph slot, if the font has it. */
static bool render(struct face *face, uint32_t ch)
{
	FT_UInt index = FT_Get_Char_Index(face->font, ch);

	if (index == 0 || FT_Load_Glyph(face->font, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO)) {
		return false;
	}
	const FT_Bitmap *bitmap = &face->font->glyph->bitmap;

	return bitmap->pixel_mode == FT_PIXEL_MODE_MONO && bitmap->pitch >= 0;
}

/* Copies the glyph that render() drew, clipped to the line. NULL without memory. */
static struct cached_glyph *copy_rendered(const struct face *face, uint32_t ch)
{
	FT_GlyphSlot slot = face->font->glyph;
	int top = face->ascent - slot->bitmap_top;
	int skipped = MAX(-top, 0);
	struct bitmap dots = {
		.width = (int)MIN(slot->bitmap.width, BITMAP_MAX_SIDE),
		.height = MAX(MIN((int)slot->bitmap.rows, face->height - top) - skipped, 0),
	};
	struct cached_glyph *copy = malloc(sizeof(*copy) + bitmap_size(&dots));

	if (!copy) {
		return NULL;
	}
	dots.bytes = copy->bytes;
	for (int y = 0; y < dots.height && dots.width; y++) {
		memcpy(bitmap_row(&dots, y),
		       &slot->bitmap.buffer[(size_t)(skipped + y) * slot->bitmap.pitch],
		       bitmap_stride(&dots));
	}
	copy->ch = ch;
	copy->glyph = (struct face_glyph){
		.advance = CLAMP(whole_dots(slot->advance.x), 1, BITMAP_MAX_SIDE),
		.left = CLAMP(slot->bitmap_left, -BITMAP_MAX_SIDE, BITMAP_MAX_SIDE),
		.top = top + skipped,
		.overstrikes = slot->advance.x == 0,
		.dots = dots,
	};
	return copy;
}

/* Stands `pattern` on the baseline. */
static const struct face_glyph *use_builtin(struct face *face, const struct pattern *pattern)
{
	face->builtin = (struct face_glyph){
		.advance = PATTERN_WIDTH + 1,
		.top = CLAMP(face->ascent - FONT_ASCENT, 0, face->height - 1),
		.dots = pattern_bitmap(pattern, face->builtin_bytes),
	};
	face->builtin.dots.height = MIN(PATTERN_HEIGHT, face->height - face->builtin.top);
	/* Keep the columns of a fixed-width font in line. */
	if (FT_IS_FIXED_WIDTH(face->font)) {
		int advance = whole_dots(face->font->size->metrics.max_advance);

		face->builtin.advance = CLAMP(advance, PATTERN_WIDTH, BITMAP_MAX_SIDE);
		face->builtin.left = (face->builtin.advance - PATTERN_WIDTH) / 2;
	}
	return &face->builtin;
}

void face_begin_frame(struct face *face)
{
	face->renders = 0;
}

const struct face_glyph *face_glyph(struct face *face, uint32_t ch)
{
	struct cached_glyph **entry = &face->cache[ch < 0x80 ? ch : (ch | 0x80) % CACHE_SIZE];

	if (*entry && (*entry)->ch == ch) {
		return &(*entry)->glyph;
	}
	if (face->renders == FACE_RENDERS_PER_FRAME) {
		return use_builtin(face, font_pattern(ch));
	}
	uint32_t shown = ch == REPLACEMENT_CHARACTER ? '?' : ch;

	for (; !render(face, shown); shown = stand_in_for(shown)) {
		if (font_find(shown)) {
			return use_builtin(face, font_find(shown));
		}
	}
	face->renders++;
	free(*entry);
	*entry = copy_rendered(face, ch);
	return *entry ? &(*entry)->glyph : use_builtin(face, font_pattern(ch));
}

const struct face_glyph *face_mark(struct face *face, uint32_t ch)
{
	const struct face_glyph *glyph = face_has(face, ch) ? face_glyph(face, ch) : NULL;

	return glyph == &face->builtin ? NULL : glyph;
}
