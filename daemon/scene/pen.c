/* SPDX-License-Identifier: MIT */
#include "scene/pen.h"

#include "text/face.h"
#include "text/font.h"
#include "text/pattern.h"

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options)
{
	*pen = (struct pen){ scene_geometry(scene), owner, .scale = options->scale };
	fonts_find(&scene->registry->fonts, scene->config, options->font, &pen->face);
}

int pen_height(const struct pen *pen)
{
	return (pen->face ? face_height(pen->face) : PATTERN_HEIGHT) * pen->scale.down;
}

int pen_advance(const struct pen *pen, uint32_t ch)
{
	bool from_face = pen->face && !owner_glyph(pen->owner, ch);

	return (from_face ? face_glyph(pen->face, ch)->advance : pen->geometry->cell_width) *
	       pen->scale.across;
}

void pen_draw(const struct pen *pen, struct canvas *canvas, int x, int y, uint32_t ch)
{
	const struct pattern *own = owner_glyph(pen->owner, ch);

	if (pen->face && !own) {
		const struct face_glyph *glyph = face_glyph(pen->face, ch);

		canvas_bitmap(canvas, x + glyph->left * pen->scale.across,
			      y + glyph->top * pen->scale.down, &glyph->dots, pen->scale);
		return;
	}
	struct cell cell = own ? (struct cell){ ch, CELL_GLYPH, *own } : (struct cell){ .ch = ch };

	canvas_put_cell(canvas, x, y, &cell);
	if (pen->geometry->dots) {
		int slack = pen_height(pen) - PATTERN_HEIGHT * pen->scale.down;
		uint8_t bytes[PATTERN_HEIGHT];
		struct bitmap dots = pattern_bitmap(own ? own : font_pattern(ch), bytes);

		canvas_bitmap(canvas, x, y + slack / 2, &dots, pen->scale);
	}
}
