/* SPDX-License-Identifier: MIT */
/* The `bitmap` widget. */
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "scene/view.h"

static int parse(char *const *args, struct widget_value *value, struct error *error)
{
	struct bitmap *dots = &value->dots;
	int result = parse_pair(args[0], 1, BITMAP_MAX_SIDE, &dots->width, &dots->height);

	if (result < 0) {
		return error_set(error, result, "\"%.64s\" is not a size from 1x1 to %dx%d",
				 args[0], BITMAP_MAX_SIDE, BITMAP_MAX_SIDE);
	}
	dots->bytes = (uint8_t *)args[1];
	return words_decode_hex(args[1], dots->bytes, bitmap_size(dots), error);
}

static struct content store(const struct item *old UNUSED, const struct widget_value *value,
			    const struct geometry *geometry UNUSED)
{
	size_t size = bitmap_size(&value->dots);
	void *bytes = malloc(size);

	return (struct content){ bytes ? memcpy(bytes, value->dots.bytes, size) : NULL, size };
}

static void measure(struct view *view, struct ground *ground)
{
	ground_add(ground, view,
		   (struct box){ view->box.x, view->box.y, view->widget->width,
				 view->widget->height });
}

static void draw(struct view *view)
{
	const struct widget *widget = view->widget;
	const struct bitmap dots = { widget->width, widget->height, (uint8_t *)view->content };

	canvas_bitmap(view->canvas, view->box.x, view->box.y, &dots, (struct scale){ 1, 1 });
}

static void save(const struct item *item, struct evbuffer *out)
{
	evbuffer_add_printf(out, "%dx%d ", item->widget.width, item->widget.height);
	words_put_hex(out, item->content, item->content_size);
}

const struct widget_kind bitmap_kind = {
	.name = "bitmap",
	.cell_kind = CELL_BITMAP,
	.reach = REACH_MARKS,
	.own_height = true,
	.parse = parse,
	.store = store,
	.measure = measure,
	.draw = draw,
	.save = save,
};
