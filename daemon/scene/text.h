/* SPDX-License-Identifier: MIT */
/* What the kinds that hold characters share with `text`. */
#pragma once

#include "scene/view.h"

/* Rows are laid out anew for each frame, so there is a limit to how many can scroll. */
#define TEXT_MAX_ROWS GROUND_MAX_BOXES

/* The first of them is at `y`. */
struct text_rows {
	struct span spans[TEXT_MAX_ROWS];
	int count;
	int y;
};

int text_parse(char *const *args, struct widget_value *value, struct error *error);
struct content text_store(const struct item *old, const struct widget_value *value,
			  const struct geometry *geometry);
void text_find_rows(struct view *view, struct text_rows *rows);
void text_measure(struct view *view, struct ground *ground);
void text_draw(struct view *view);
void text_save(const struct item *item, struct evbuffer *out);

static inline struct span text_of(const struct view *view)
{
	return (struct span){ view->content, (int)(view->content_size / sizeof(uint32_t)) };
}

/* The caller frees the characters. Without memory there are none. */
struct span text_shape_span(const char *text);

/* Splits `text` into at most `most` rows, and returns how many. */
int text_split(const struct view *view, struct span text, struct span *rows, int most);

/* Draws what fits of `text` in `room` dots, and an ellipsis for the rest. Returns its end. */
int text_draw_cut(const struct view *view, struct span text, int room, int x, int y);

/* Draws a row that does not fit the box, moved on by whole letters. */
void text_draw_scrolled(struct view *view, struct span row, int x, int y);

/* Goes from 0 to `range` and back, and stays for `rest` further steps before it leaves an end. */
int bounce_offset(int64_t steps, int range, int rest);
