/* SPDX-License-Identifier: MIT */
/* Where a widget lies, and how each type draws itself there. */
#pragma once

#include "scene/canvas.h"
#include "scene/pen.h"

#define BLINK_MS 500

/* Returns when the widget will next look different. `owner` lends its glyphs, and may be NULL. */
int64_t draw_widget(const struct item *item, const struct owner *owner, struct canvas *canvas,
		    int64_t now_ms);

/* What it covers, in dots. If that is nothing, where it lies. */
struct box draw_measure(const struct item *item, const struct owner *owner, int64_t now_ms);

/* Whether something that blinks is dark now. Lowers `next_ms` to its next change. */
bool draw_blink(int64_t since_ms, int64_t now_ms, int64_t *next_ms);

/* The rest is for the types. */
struct drawing {
	struct canvas *canvas;
	const struct widget *widget;
	const struct widget_options *options;
	const void *content;
	size_t count; /* of characters, samples or bytes */
	struct pen pen;
	struct box box; /* as far as it may reach, which can be beyond the glass */
	int64_t now_ms;
	int64_t next_ms; /* lowered by whatever moves */
};

void draw_text(struct drawing *drawing);
void draw_log(struct drawing *drawing);
void draw_big(struct drawing *drawing);
void draw_bar(struct drawing *drawing);
void draw_graph(struct drawing *drawing);
void draw_bitmap(struct drawing *drawing);

/* Erases `drawn`, or the widget's whole width beside it if `w` was given. */
void drawing_cover(struct drawing *drawing, struct box drawn);

/* Where something `size` dots long starts in `room`, rounded down to a multiple of `grid`. */
int align_offset(enum align align, int size, int room, int grid);
