/* SPDX-License-Identifier: MIT */
#include "text/recognize.h"

#include "common/text/rom.h"
#include "text.h"
#include "text/font.h"

static const struct geometry cells_4x1 = {
	.cols = 4,
	.rows = 1,
	.width = 20,
	.height = 8,
	.cell_width = 5,
};
static const struct geometry dots_4x2 = {
	.dots = true,
	.cols = 4,
	.rows = 2,
	.width = 24,
	.height = 16,
	.cell_width = 6,
};

static struct cell slot_with(struct pattern pattern)
{
	return (struct cell){ .kind = CELL_BITMAP, .pattern = pattern };
}

static void draw(struct frame *frame, int col, int row, struct pattern pattern)
{
	for (int y = 0; y < PATTERN_HEIGHT; y++) {
		for (int x = 0; x < PATTERN_WIDTH; x++) {
			if (pattern.rows[y] >> (4 - x) & 1) {
				flip_dot(&frame->dots, col * 6 + x, row * 8 + y);
			}
		}
	}
}

static void draw_text(struct frame *frame, const uint32_t *text)
{
	frame->power = true;
	for (int i = 0; text[i]; i++) {
		draw(frame, i % 4, i / 4, *font_find(text[i]));
	}
}

static void the_frame_only_chooses_among_look_alikes(void **state UNUSED)
{
	LOCAL_FRAME(glass, &cells_4x1);
	LOCAL_FRAME(wanted, &cells_4x1);

	put_text(glass.cells, U"Aﾟe#");
	put_text(wanted.cells, U"А°éx");
	recognize_cells(&glass, &wanted, &cells_4x1);
	expect_text(glass.cells, 4, "А°e#");
}

static void raw_codes_read_as_the_roms_characters(void **state UNUSED)
{
	LOCAL_FRAME(glass, &cells_4x1);
	LOCAL_FRAME(wanted, &cells_4x1);

	wanted.cells[0].ch = ROM_RAW + 0xB1;
	put_text(glass.cells, U"ｱ");
	recognize_cells(&glass, &wanted, &cells_4x1);
	expect_text(glass.cells, 4, "ｱ   ");
}

static void slots_read_as_letters_glyphs_and_blocks(void **state UNUSED)
{
	struct frame wanted = { .cells = (struct cell[]){
					{ .ch = U'П' },
					{ .ch = U'й' },
					glyph_cell(0),
					glyph_cell(1),
				} };
	struct frame glass = { .cells = (struct cell[]){
				       slot_with(*font_find(U'П')),
				       slot_with(*font_find(U'и')),
				       slot_with(glyph_cell(0).pattern),
				       slot_with(glyph_cell(2).pattern),
			       } };

	recognize_cells(&glass, &wanted, &cells_4x1);
	expect_text(glass.cells, 4, "Пи\uE000▒");
}

static void forty_columns_have_all_their_dots(void **state UNUSED)
{
	const struct geometry wide = {
		.cols = 40,
		.rows = 4,
		.width = 200,
		.height = 32,
		.cell_width = 5,
	};
	LOCAL_FRAME(glass, &wide);
	LOCAL_FRAME(no_hints, &wide);

	glass.cells[159].ch = 'L';
	recognize_cells(&glass, &no_hints, &wide);
	assert_true(glass_dot(&glass, &wide, 195, 24));
	assert_false(glass_dot(&glass, &wide, 196, 24));
	assert_true(glass_dot(&glass, &wide, 199, 30));
	expect_text(glass.cells, 4, "    ");
}

static void dots_read_as_text(void **state UNUSED)
{
	LOCAL_FRAME(glass, &dots_4x2);
	LOCAL_FRAME(wanted, &dots_4x2);

	draw_text(&glass, U"Мир Мир!");
	put_text(wanted.cells, U"Мор?");
	recognize_cells(&glass, &wanted, &dots_4x2);
	expect_text(glass.cells, 8, "Мир Mиp!");
}

static void inverted_text_is_still_text(void **state UNUSED)
{
	LOCAL_FRAME(glass, &dots_4x2);
	LOCAL_FRAME(wanted, &dots_4x2);

	draw_text(&glass, U"О k");
	for (int col = 0; col < 4; col++) {
		draw(&glass, col, 0, *font_find(U'█'));
	}
	put_text(wanted.cells, U"О ");
	recognize_cells(&glass, &wanted, &dots_4x2);
	expect_text(glass.cells, 8, "О k█    ");

	for (size_t i = 0; i < bitmap_size(&glass.dots); i++) {
		glass.dots.bytes[i] ^= 0xff;
	}
	wanted.invert = true;
	recognize_cells(&glass, &wanted, &dots_4x2);
	expect_text(glass.cells, 8, "О k█    ");
}

static void a_dark_module_reads_as_blank(void **state UNUSED)
{
	LOCAL_FRAME(glass, &dots_4x2);
	LOCAL_FRAME(wanted, &dots_4x2);

	wanted.invert = true;
	put_text(wanted.cells, U"a█");
	recognize_cells(&glass, &wanted, &dots_4x2);
	expect_text(glass.cells, 4, "    ");
}

static void a_cursor_leaves_its_letter_readable(void **state UNUSED)
{
	LOCAL_FRAME(glass, &dots_4x2);
	LOCAL_FRAME(wanted, &dots_4x2);

	draw_text(&glass, U"ab");
	wanted.cursor = CURSOR_LINE;
	wanted.cursor_x = 1;
	draw(&glass, 1, 0, *font_find(U'▁'));
	put_text(wanted.cells, U"ab");
	recognize_cells(&glass, &wanted, &dots_4x2);
	expect_text(glass.cells, 2, "ab");
}

static void bars_and_specks_read_as_blocks_and_shades(void **state UNUSED)
{
	LOCAL_FRAME(glass, &dots_4x2);
	LOCAL_FRAME(no_hints, &dots_4x2);

	for (int i = 0; i < 5; i++) {
		draw(&glass, i % 4, i / 4, block_cell(CELL_BAR, 5 - i, 0x7f).pattern);
	}
	draw(&glass, 1, 1, block_cell(CELL_BITMAP, 1, 0x10).pattern);
	draw(&glass, 2, 1, block_cell(CELL_BIG, 5, 0x07).pattern);
	recognize_cells(&glass, &no_hints, &dots_4x2);
	expect_text(glass.cells, 8, "█▉▋▍▎░▀ ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_frame_only_chooses_among_look_alikes),
		cmocka_unit_test(raw_codes_read_as_the_roms_characters),
		cmocka_unit_test(slots_read_as_letters_glyphs_and_blocks),
		cmocka_unit_test(forty_columns_have_all_their_dots),
		cmocka_unit_test(dots_read_as_text),
		cmocka_unit_test(inverted_text_is_still_text),
		cmocka_unit_test(a_dark_module_reads_as_blank),
		cmocka_unit_test(a_cursor_leaves_its_letter_readable),
		cmocka_unit_test(bars_and_specks_read_as_blocks_and_shades),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
