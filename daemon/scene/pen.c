/* SPDX-License-Identifier: MIT */
#include "scene/pen.h"

#include <errno.h>
#include <string.h>

#include "scene/registry.h"
#include "text/face.h"
#include "text/font.h"
#include "text/pattern.h"

int pen_find_face(const struct scene *scene, const char *name, struct face **face)
{
	const struct config *config = scene->registry->config;

	*face = !name[0] && scene->config->font ? scene->config->font->face : NULL;
	if (!name[0] || strcmp(name, FONT_BUILTIN) == 0) {
		return 0;
	}
	for (size_t i = 0; i < config->font_count; i++) {
		if (strcmp(config->fonts[i].name, name) == 0) {
			*face = config->fonts[i].face;
			return 0;
		}
	}
	return -ENOENT;
}

void pen_begin_frame(const struct scene *scene)
{
	const struct config *config = scene->registry->config;

	for (size_t i = 0; i < config->font_count; i++) {
		face_begin_frame(config->fonts[i].face);
	}
}

void pen_init(struct pen *pen, const struct scene *scene, const struct owner *owner,
	      const struct widget_options *options)
{
	*pen = (struct pen){ scene_geometry(scene), owner, .scale = options->scale };
	pen_find_face(scene, options->font, &pen->face);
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
