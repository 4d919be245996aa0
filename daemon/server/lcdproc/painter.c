/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/painter.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "scene/pen.h"
#include "scene/scene.h"
#include "scene/widget.h"
#include "server/lcdproc/digit.h"

/* Below any priority that a native widget can have. */
#define LOWEST_PRIO (INT_MIN / 2)

/* On dots, digits of this height leave a gap between them when they stand three cells apart. */
#define BIG_HEIGHT_DOTS 28
#define BIG_COLON_SHIFT_DOTS 3

#define NOTICE_MS 1000

static const char *name_part(const struct painter *painter, char name[NAME_SIZE])
{
	snprintf(name, NAME_SIZE, "%" PRIu64 ".%d", painter->layer, painter->parts);
	return name;
}

void painter_end(struct painter *painter)
{
	char name[NAME_SIZE];

	while (owner_remove(painter->edit.owner, ITEM_WIDGET, painter->edit.scene,
			    name_part(painter, name)) == 0) {
		painter->parts++;
	}
	painter->parts = 0;
}

static struct box on_display(const struct painter *painter, struct box box)
{
	return (struct box){ painter->view.x + box.x, painter->view.y + box.y, box.w, box.h };
}

static struct box visible(const struct painter *painter, struct box box)
{
	return box_intersect(on_display(painter, box), painter->view.clip);
}

bool painter_sees(const struct painter *painter, struct box box)
{
	return visible(painter, box).w > 0;
}

void painter_again_in(struct painter *painter, int64_t ticks)
{
	*painter->next_tick = MIN(*painter->next_tick, painter->tick + ticks);
}

int64_t painter_steps(struct painter *painter, int speed)
{
	if (speed > 0) {
		painter_again_in(painter, speed - painter->tick % speed);
		return painter->tick / speed;
	}
	if (speed < 0) {
		painter_again_in(painter, 1);
	}
	return painter->tick * -speed;
}

void painter_enter(struct painter *painter, struct box window, int height, int speed)
{
	struct viewport *view = &painter->view;

	window = on_display(painter, window);
	*view = (struct viewport){ window.x, window.y, window.w,
				   height > 0 ? box_intersect(view->clip, window)
					      : (struct box){ 0 } };
	if (view->clip.w && height > window.h) {
		view->y -= (int)(painter_steps(painter, speed) % (height - window.h + 1));
	}
}

static struct widget_options options_at(const struct painter *painter, struct box box)
{
	struct widget_options options = widget_defaults;

	options.x.value = box.x;
	options.y.value = box.y;
	options.prio = LOWEST_PRIO + painter->depth;
	options.private_page = true;
	options.page = painter->page;
	options.keys = painter->keys ? painter->keys : "";
	/* Clients count in cells, which another font would not keep to. */
	options.font = FONT_BUILTIN;
	return options;
}

static void put(struct painter *painter, const struct widget_kind *kind,
		const struct widget_options *options, struct widget_value value)
{
	char name[NAME_SIZE];
	int result = widget_put(&painter->edit, name_part(painter, name), kind, options, &value,
				painter->error);

	if (result < 0) {
		painter->result = result;
	} else {
		painter->parts++;
	}
}

void painter_text(struct painter *painter, struct box box, struct cells text)
{
	struct box whole = on_display(painter, box);
	struct box seen = visible(painter, box);
	uint8_t utf8[FRAME_MAX_COLS * FRAME_MAX_ROWS * (sizeof(uint32_t) + 1)];
	uint8_t *end = utf8;

	if (!seen.w || !text.count) {
		return;
	}
	for (int row = 0; row < seen.h; row++) {
		int64_t first = (int64_t)(seen.y + row - whole.y) * box.w + seen.x - whole.x;

		for (int64_t i = first; i < MIN(first + seen.w, text.count); i++) {
			end += utf8proc_encode_char((int32_t)text.chars[i], end);
		}
		*end++ = '\n';
	}
	end[-1] = '\0';
	struct widget_options options = options_at(painter, seen);

	put(painter, &text_kind, &options, (struct widget_value){ .text = (const char *)utf8 });
}

void painter_row(struct painter *painter, int x, int y, struct cells text)
{
	painter_text(painter, (struct box){ x, y, text.count, 1 }, text);
}

void painter_char(struct painter *painter, int x, int y, uint32_t ch)
{
	painter_row(painter, x, y, (struct cells){ &ch, 1 });
}

void painter_bar(struct painter *painter, struct box box, enum direction direction, int dots,
		 bool border)
{
	struct box whole = on_display(painter, box);
	struct box seen = visible(painter, box);
	struct widget_options options = options_at(painter, seen);

	if (!seen.w) {
		return;
	}
	options.w.value = seen.w;
	options.h.value = seen.h;
	options.direction = direction;
	options.border = border;
	if (direction == DIRECTION_RIGHT) {
		options.max = seen.w * painter->geometry->cell_width;
		dots -= (seen.x - whole.x) * painter->geometry->cell_width;
	} else {
		options.max = seen.h * PATTERN_HEIGHT;
		dots -= (whole.y + whole.h - seen.y - seen.h) * PATTERN_HEIGHT;
	}
	put(painter, &bar_kind, &options,
	    (struct widget_value){ .numbers = &(double){ dots }, .count = 1 });
}

void painter_big(struct painter *painter, int x, char ch)
{
	const struct geometry *geometry = painter->geometry;
	int rows = MIN(geometry->rows, DIGIT_MAX_ROWS);
	struct box seen = visible(painter, (struct box){ x, 0, ch == ':' ? 1 : DIGIT_COLS, rows });
	struct widget_options options = options_at(painter, seen);
	const char text[] = { ch, '\0' };

	if (!seen.w) {
		return;
	}
	options.w.value = seen.w;
	options.h.value = seen.h;
	if (geometry->cell_width == PATTERN_WIDTH && rows > 1) {
		uint8_t bytes[DIGIT_MAX_BYTES] = { 0 };
		struct widget_value value = {
			.dots = { DIGIT_COLS * PATTERN_WIDTH, rows * PATTERN_HEIGHT, bytes },
		};

		digit_draw(&value.dots, ch);
		put(painter, &bitmap_kind, &options, value);
		return;
	}
	if (geometry->dots && seen.h == DIGIT_MAX_ROWS) {
		int shift =
			ch == ':' ? MIN(BIG_COLON_SHIFT_DOTS, seen.x * geometry->cell_width) : 0;

		options.x = (struct length){ seen.x * geometry->cell_width - shift, UNIT_DOTS };
		options.h = (struct length){ BIG_HEIGHT_DOTS, UNIT_DOTS };
	}
	put(painter, &big_kind, &options, (struct widget_value){ .text = text });
}

void painter_notice(const struct edit *edit, const char *text)
{
	struct widget_options options = widget_defaults;
	struct error error;

	options.y.value = edit->scene->geometry.rows - 1;
	options.align = ALIGN_END;
	options.ttl_ms = NOTICE_MS;
	options.font = FONT_BUILTIN;
	widget_put(edit, "hold", &text_kind, &options, &(struct widget_value){ .text = text },
		   &error);
}
