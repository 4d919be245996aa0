/* SPDX-License-Identifier: MIT */
/* In random scenes, what the layout says of each widget is true of the glass. */
#include <stdio.h>

#include "play.h"

#define SEEDS 1500
#define MAX_WIDGETS 9

#define PICK(seed, ...) pick(seed, (const char *const[]){ __VA_ARGS__, NULL })

static const char *pick(uint64_t *seed, const char *const *words)
{
	size_t count = 1;

	while (words[count]) {
		count++;
	}
	return words[random_below(seed, count)];
}

static void add_length(char *line, size_t size, uint64_t *seed, const char *key, int cells,
		       bool dots)
{
	size_t used = strlen(line);
	int value = (int)random_below(seed, cells + 1) + (*key == 'w' || *key == 'h');
	const char *unit = dots ? PICK(seed, "", "", "px", "ln") : PICK(seed, "", "ln");

	if (random_below(seed, 2)) {
		snprintf(line + used, size - used, " %s=%d%s", key,
			 *unit == 'p' ? 5 * value : value, unit);
	}
}

static void say_random_widget(struct play *play, uint64_t *seed, int number)
{
	const struct geometry *geometry = &play->registry.scenes[0]->geometry;
	const char *widget =
		PICK(seed, "text w%d Hello", "text w%d \"a long first line\\nb\\n\\nlast\"",
		     "text w%d Right align=right",
		     "text w%d \"words that wrap round and round\" wrap=yes",
		     "text w%d \"more than any of these lines will hold\" scroll=loop",
		     "text w%d \"\"", "log w%d line", "big w%d 12:5", "bar w%d 0",
		     "bar w%d 60 border=yes", "bar w%d 70 dir=up", "bar w%d 30 label=CPU unit=V",
		     "graph w%d 5", "bars w%d 9;70;30",
		     "text w%d \"more than any of these lines will hold\" scroll=bounce stride=3px",
		     "graph w%d 5 label=T", "bitmap w%d 8x9 ff81a5a5818199ffff",
		     "menu w%d \"A\\nBee\\nC\"");
	char line[200];
	int length = (int)(strchr(widget, '%') - widget);

	snprintf(line, sizeof(line), "%.*s%d%s %s %s %s %s", length, widget, number,
		 widget + length + 2, PICK(seed, "", "", "prio=1", "prio=-1"),
		 PICK(seed, "", "overlap=no"), PICK(seed, "", "", "", "transparent=yes"),
		 PICK(seed, "", "", "", "row=a", "row=b", "page=p", "page=q"));
	if (geometry->dots && strncmp(line, "text", 4) == 0) {
		snprintf(line + strlen(line), sizeof(line) - strlen(line), " %s",
			 PICK(seed, "", "", "scale=2", "invert=yes", "font=proportional"));
	}
	add_length(line, sizeof(line), seed, "x", geometry->cols, geometry->dots);
	add_length(line, sizeof(line), seed, "y", geometry->rows, geometry->dots);
	add_length(line, sizeof(line), seed, "w", geometry->cols, geometry->dots);
	add_length(line, sizeof(line), seed, "h", geometry->rows, geometry->dots);
	say(play, number % 2, line);
}

/* Draws those from `first` to before `end` that have their place, whether they are seen or not. */
static void draw(const struct layout *layout, size_t first, size_t end, struct frame *frame)
{
	struct canvas canvas;

	frame_clear(frame);
	canvas = canvas_on(&layout->scene->geometry, frame);
	for (const struct view *each = layout->views + first; each < layout->views + end; each++) {
		const struct row *row = rows_find(&layout->scene->rows, each->options->row);

		if (each->clip.w && (!row || row->visibility == VISIBLE)) {
			view_draw(*each, canvas);
		}
	}
}

/* Whether every dot or character of `part` is in `whole`. */
static bool is_within(const struct frame *part, const struct frame *whole)
{
	for (size_t i = 0; i < bitmap_size(&part->dots); i++) {
		if (part->dots.bytes[i] & ~whole->dots.bytes[i]) {
			return false;
		}
	}
	for (size_t i = 0; !part->dots.width && i < part->cell_count; i++) {
		if (part->cells[i].ch != ' ' &&
		    memcmp(&part->cells[i], &whole->cells[i], sizeof(struct cell)) != 0) {
			return false;
		}
	}
	return true;
}

static void the_layout_is_true_of_the_glass(void **state)
{
	struct play *play = *state;
	struct scene *scene = play->registry.scenes[0];
	LOCAL_FRAME(frame, &scene->geometry);
	unsigned seen[DARK] = { 0 };

	for (uint64_t round = 0; round < SEEDS; round++) {
		uint64_t seed = round;
		struct layout layout;

		say(play, 0, "clear");
		say(play, 1, "clear");
		for (int i = (int)random_below(&seed, MAX_WIDGETS); i >= 0; i--) {
			say_random_widget(play, &seed, i);
		}
		row_at(play, play->now_ms + 700, 0);
		assert_int_equal(scene_arrange(scene, play->now_ms, &layout), 0);
		draw(&layout, 0, layout.count, &frame);
		if (!is_within(&frame, &play->frame) || !is_within(&play->frame, &frame)) {
			fail_msg("seed %d: a widget that is said not to show does", (int)round);
		}
		for (size_t i = 0; i < layout.count; i++) {
			enum visibility visibility = layout.views[i].visibility;

			seen[visibility]++;
			draw(&layout, i, i + 1, &frame);
			if (visibility <= CLIPPED && !is_within(&frame, &play->frame)) {
				fail_msg("seed %d: %s lacks dots", (int)round,
					 layout.views[i].owned.item->name);
			}
		}
		layout_finish(&layout);
	}
	for (int visibility = VISIBLE; visibility <= NO_ROOM; visibility++) {
		assert_true(seen[visibility] > SEEDS / 50);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		play_test(the_layout_is_true_of_the_glass, "model = MT-20S4A"),
		play_test(the_layout_is_true_of_the_glass, "model = MT-12S2"),
		play_test(the_layout_is_true_of_the_glass, "model = ssd1306"),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
