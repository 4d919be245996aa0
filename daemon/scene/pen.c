/* SPDX-License-Identifier: MIT */
#include "scene/pen.h"

#include "text/face.h"
#include "text/font.h"
#include "text/pattern.h"
#include "text/shape.h"

#define PROPORTIONAL_BLANK_WIDTH 3

/* Where its lit dots begin in the line, or with `bottom` end; 0 if it has none. */
static int ink_edge(const struct face_glyph *glyph, bool bottom)
{
	size_t size = bitmap_size(&glyph->dots);

	for (size_t i = 0; i < size; i++) {
		size_t at = bottom ? size - 1 - i : i;

		if (glyph->dots.bytes[at]) {
			return glyph->top + (int)(at / bitmap_stride(&glyph->dots)) + bottom;
		}
	}
	return 0;
}

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options)
{
	*pen = (struct pen){ &scene->geometry, owner, .scale = options->scale };
	fonts_find(&scene->registry->fonts, scene->config, options->font, &pen->font);
	struct face *face = pen->font.face;

	pen->line.capitals = (face ? ink_edge(face_glyph(face, 'H'), false) : 0) * pen->scale.down;
	pen->line.baseline = (face ? face_ascent(face) : FONT_ASCENT) * pen->scale.down;
	pen->line.height = (face ? face_height(face) : PATTERN_HEIGHT) * pen->scale.down;
}

bool pen_keeps_cells(const struct pen *pen)
{
	return !pen->font.face && !pen->font.proportional;
}

/* Whether `*ch` is part of the letter before it. A font file can voice a kana in its place. */
static bool joins(const struct pen *pen, const uint32_t *ch)
{
	return text_is_mark(*ch) ||
	       (pen->font.face && text_is_voicing(*ch) && !text_is_voicing(ch[-1]));
}

struct span pen_take(const struct pen *pen, struct span *text)
{
	struct span letter = { text->chars, 1 };

	while (letter.count < text->count && joins(pen, letter.chars + letter.count)) {
		letter.count++;
	}
	*text = (struct span){ text->chars + letter.count, text->count - letter.count };
	return letter;
}

struct span pen_take_last(const struct pen *pen, struct span *text)
{
	int end = text->count;

	do {
		text->count--;
	} while (text->count > 0 && joins(pen, text->chars + text->count));
	return (struct span){ text->chars + text->count, end - text->count };
}

int pen_count_letters(const struct pen *pen, struct span text)
{
	int count = 0;

	for (int i = 0; i < text.count; i++) {
		count += i == 0 || !joins(pen, text.chars + i);
	}
	return count;
}

/* Blocks and box lines must line up from row to row. */
static bool is_for_pictures(uint32_t ch)
{
	return ch >= U'─' && ch <= U'▟';
}

/* `pattern` without its blank columns, and with one after it. The glyph borrows `bytes`. */
static struct face_glyph trimmed_glyph(const struct pattern *pattern, uint8_t bytes[PATTERN_HEIGHT])
{
	struct face_glyph glyph = {
		.advance = PROPORTIONAL_BLANK_WIDTH,
		.dots = pattern_bitmap(pattern, bytes),
	};
	unsigned columns = 0;

	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		columns |= pattern->rows[y];
	}
	if (columns) {
		for (; !(columns & BIT(PATTERN_WIDTH - 1)); columns <<= 1) {
			glyph.left--;
		}
		glyph.advance = PATTERN_WIDTH - __builtin_ctz(columns) + 1;
	}
	return glyph;
}

static void draw_glyph(const struct pen *pen, struct canvas *canvas, int x, int y,
		       const struct face_glyph *glyph)
{
	canvas_bitmap(canvas, x + glyph->left * pen->scale.across, y + glyph->top * pen->scale.down,
		      &glyph->dots, pen->scale);
}

/* Returns its advance. Without a canvas it only measures. */
static int put_char(const struct pen *pen, struct canvas *canvas, int x, int y, uint32_t ch)
{
	const struct pattern *own = owner_glyph(pen->owner, ch);
	struct face_glyph glyph = { .advance = pen->geometry->cell_width };
	uint8_t bytes[PATTERN_HEIGHT];

	if (pen->font.face && !own) {
		glyph = *face_glyph(pen->font.face, ch);
	} else if (pen->font.proportional && !own && !is_for_pictures(ch)) {
		glyph = trimmed_glyph(font_pattern(ch), bytes);
	} else if (canvas) {
		struct cell cell =
			own ? (struct cell){ ch, CELL_GLYPH, *own } : (struct cell){ .ch = ch };

		canvas_put_cell(canvas, x, y, &cell);
		if (pen->geometry->dots) {
			glyph.dots = pattern_bitmap(own ? own : font_pattern(ch), bytes);
			y += (pen->line.height - PATTERN_HEIGHT * pen->scale.down) / 2;
		}
	}
	if (canvas && pen->geometry->dots) {
		draw_glyph(pen, canvas, x, y, &glyph);
	}
	return glyph.advance * pen->scale.across;
}

/* A mark that has no advance expects the pen after its base. Any other is centred on the base. */
static void draw_mark(const struct pen *pen, struct canvas *canvas, int x, int y, int base_width,
		      uint32_t ch)
{
	const struct face_glyph *mark = face_mark(pen->font.face, ch);

	if (mark) {
		x += mark->overstrikes ? base_width
				       : (base_width - mark->advance * pen->scale.across) / 2;
		draw_glyph(pen, canvas, x, y, mark);
	}
}

/* Like put_char(), but builds a character that no font has from the face's base and marks. */
static int put_base(const struct pen *pen, struct canvas *canvas, int x, int y, uint32_t ch)
{
	struct face *face = pen->font.face;
	uint32_t parts[TEXT_MAX_PARTS];
	int count = font_find(ch) ? 1 : text_take_apart(ch, parts);
	bool buildable = count > 1 && !face_has(face, ch);

	for (int i = 0; buildable && i < count; i++) {
		buildable = face_has(face, parts[i]);
	}
	int width = put_char(pen, canvas, x, y, buildable ? parts[0] : ch);

	for (int i = 1; buildable && canvas && i < count; i++) {
		draw_mark(pen, canvas, x, y, width, parts[i]);
	}
	return width;
}

/* Like put_char(), for a letter. */
static int put_letter(const struct pen *pen, struct canvas *canvas, int x, int y,
		      struct span letter)
{
	struct face *face = pen->font.face;
	uint32_t base = letter.chars[0];

	if (!face) {
		return put_char(pen, canvas, x, y, base);
	}
	uint32_t last = letter.chars[letter.count - 1];
	uint32_t voiced = letter.count > 1 && text_is_voicing(last) ? text_voice(base, last) : 0;

	if (voiced && face_has(face, voiced)) {
		base = voiced;
		letter.count--;
	}
	int width = put_base(pen, canvas, x, y, base);

	for (int i = 1; i < letter.count; i++) {
		if (text_is_voicing(letter.chars[i]) && !face_has(face, letter.chars[i])) {
			width += put_char(pen, canvas, x + width, y, letter.chars[i]);
		} else if (canvas) {
			draw_mark(pen, canvas, x, y, width, letter.chars[i]);
		}
	}
	return width;
}

int pen_width(const struct pen *pen, struct span text)
{
	int width = 0;

	if (pen_keeps_cells(pen)) {
		return pen_count_letters(pen, text) * pen->geometry->cell_width * pen->scale.across;
	}
	while (text.count > 0) {
		width += put_letter(pen, NULL, 0, 0, pen_take(pen, &text));
	}
	return width;
}

int pen_depth(const struct pen *pen, struct span letter)
{
	if (!pen->font.face) {
		return font_pattern(letter.chars[0])->rows[FONT_ASCENT] ? pen->scale.down : 0;
	}
	int bottom = ink_edge(face_glyph(pen->font.face, letter.chars[0]), true);

	return MAX(bottom * pen->scale.down - pen->line.baseline, 0);
}

int pen_draw(const struct pen *pen, struct canvas *canvas, int x, int y, struct span text)
{
	while (text.count > 0 && x < canvas->clip.x + canvas->clip.w) {
		x += put_letter(pen, canvas, x, y, pen_take(pen, &text));
	}
	return x;
}
