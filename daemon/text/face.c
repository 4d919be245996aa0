/* SPDX-License-Identifier: MIT */
#include "text/face.h"

#include <errno.h>
#include <stdlib.h>
#include <uchar.h>

#include "text/face_file.h"
#include "text/font.h"
#include "text/pattern.h"
#include "text/stand_in.h"

/* A glyph has one place in the cache. ASCII keeps one half, and all else shares the other. */
#define CACHE_SIZE 256

/* FreeType measures in 64ths of a dot. */
#define SUBDOTS 64

#define GRINNING_FACE 0x1f600
#define IN_COLOUR "is a colour font, and a dot is only on or off; use a monochrome one"

/* Lines and blocks, which are meant to reach the edges of the line. */
#define FIRST_BOX_DRAWING 0x2500
#define LAST_BLOCK 0x259f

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
	int ascent;        /* rows above the baseline */
	bool is_shortened; /* its line is shorter than the font was drawn for */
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
	return 0;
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

/* Whether that gives any dot. */
static bool draws(struct face *face, uint32_t ch)
{
	const FT_Bitmap *bitmap = &face->font->glyph->bitmap;
	size_t size = render(face, ch) ? (size_t)bitmap->pitch * bitmap->rows : 0;

	while (size > 0 && bitmap->buffer[size - 1] == 0) {
		size--;
	}
	return size > 0;
}

/* Why no character gives a dot, or NULL if one does. */
static const char *why_blank(struct face *face)
{
	FT_Face font = face->font;
	FT_UInt index;

	for (FT_ULong ch = FT_Get_First_Char(font, &index); index;
	     ch = FT_Get_Next_Char(font, ch, &index)) {
		if (draws(face, ch)) {
			return NULL;
		}
		/* A bitmap font has one depth throughout. */
		if (!FT_IS_SCALABLE(font) && font->glyph->bitmap.pixel_mode > FT_PIXEL_MODE_MONO) {
			return "has glyphs in shades of grey, and a dot is only on or off";
		}
	}
	return FT_HAS_COLOR(font) ? IN_COLOUR : "has no glyph with a dot in it at this size";
}

struct reach {
	int above; /* the baseline */
	int below;
};

/* How far ordinary letters go. Accents on capitals are left out, as in a terminal's font. */
static struct reach measure_letters(struct face *face)
{
	FT_GlyphSlot slot = face->font->glyph;
	struct reach reach = { 0, 0 };

	for (const char32_t *ch = U"H0dgpБрあ国한אب"; *ch; ch++) {
		if (draws(face, *ch)) {
			reach.above = MAX(reach.above, slot->bitmap_top);
			reach.below = MAX(reach.below, (int)slot->bitmap.rows - slot->bitmap_top);
		}
	}
	return reach;
}

/* A taller line shares out the extra rows. A shorter one loses blank rows first, and tails next. */
static void set_line_height(struct face *face, int height)
{
	face->is_shortened = height < face->height;
	if (face->is_shortened) {
		struct reach letters = measure_letters(face);

		face->ascent = MIN(MAX(height - letters.below, letters.above), face->ascent);
		face->ascent = MIN(face->ascent, height);
	} else {
		face->ascent += (height - face->height) / 2;
	}
	face->height = height;
}

static int prepare(struct face *face, const char *path, struct face_size size, struct error *error)
{
	/* Pictures in colour come in a size of their own, which is beside the point. */
	if (FT_HAS_COLOR(face->font) && !FT_IS_SCALABLE(face->font)) {
		return error_set(error, -ENODATA, "%s " IN_COLOUR, path);
	}
	int result = choose_size(face, path, size.glyph_px, error);

	if (result < 0) {
		return result;
	}
	const char *reason = why_blank(face);

	if (reason) {
		return error_set(error, -ENODATA, "%s %s", path, reason);
	}
	if (size.line_px) {
		set_line_height(face, (int)size.line_px);
	}
	if (face->height < 1 || face->height > BITMAP_MAX_SIDE) {
		return error_set(
			error, -ERANGE,
			"a line of %s is %d dots high, and must be 1 to %d; use another size", path,
			face->height, BITMAP_MAX_SIDE);
	}
	return 0;
}

int face_open(const char *path, struct face_size size, struct face **face, struct error *error)
{
	struct face *opened = calloc(1, sizeof(*opened));

	if (!opened) {
		return error_set(error, -ENOMEM, "no memory for the font %s", path);
	}
	int result = open_file(opened, path, error);

	if (result == 0) {
		result = prepare(opened, path, size, error);
	}
	if (result < 0) {
		face_close(opened);
		return result;
	}
	*face = opened;
	return 0;
}

const char *face_warning(struct face *face)
{
	if (face->is_shortened && measure_letters(face).above > face->height) {
		return "its letters are taller than line_height, and are cut; use a smaller size";
	}
	if (FT_HAS_COLOR(face->font) && face_has(face, GRINNING_FACE) &&
	    !draws(face, GRINNING_FACE)) {
		return "its emoji are in colour, and will be blank; use a monochrome emoji font";
	}
	return NULL;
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

/* The top row of the glyph that render() drew. A letter moves into a shortened line, to be whole.
 */
static int place_rendered(const struct face *face, uint32_t ch)
{
	FT_GlyphSlot slot = face->font->glyph;
	int top = face->ascent - slot->bitmap_top;
	int spare = face->height - (int)slot->bitmap.rows;
	bool is_letter = slot->advance.x != 0 && (ch < FIRST_BOX_DRAWING || ch > LAST_BLOCK);

	return face->is_shortened && is_letter && spare >= 0 ? CLAMP(top, 0, spare) : top;
}

/* Copies the glyph that render() drew, clipped to the line. NULL without memory. */
static struct cached_glyph *copy_rendered(const struct face *face, uint32_t ch)
{
	FT_GlyphSlot slot = face->font->glyph;
	int top = place_rendered(face, ch);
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
