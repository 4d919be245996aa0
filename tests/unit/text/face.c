/* SPDX-License-Identifier: MIT */
#include "text/face.h"

#include <errno.h>

#include "text.h"

#define TINY "tests/unit/text/tiny.bdf"
#define X11 "/usr/share/fonts/X11/misc/"
#define DEJAVU "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"

static struct face *open_face(const char *path, unsigned size_px)
{
	struct face *face = NULL;
	struct error error;

	if (face_open(path, (struct face_size){ .glyph_px = size_px }, &face, &error) < 0) {
		fail_msg("%s", error.text);
	}
	return face;
}

/* With the top of the line in bit 0. */
static uint64_t line_column(const struct face_glyph *glyph, int x)
{
	return column_of(glyph->dots, x) << glyph->top;
}

static uint64_t lit_rows(const struct face_glyph *glyph)
{
	uint64_t rows = 0;

	for (int x = 0; x < glyph->dots.width; x++) {
		rows |= line_column(glyph, x);
	}
	return rows;
}

static uint64_t fingerprint(const struct face_glyph *glyph)
{
	uint64_t hash = glyph->advance;

	for (int x = 0; x < glyph->dots.width; x++) {
		hash = hash * 1000003 + line_column(glyph, x);
	}
	return hash;
}

static void a_bdf_glyph_is_exact(void **state UNUSED)
{
	const uint64_t expected[] = { 0xe0, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80, 0x80 };
	struct face *face = open_face(TINY, 0);
	const struct face_glyph *glyph = face_glyph(face, 'L');

	assert_int_equal(face_height(face), 10);
	assert_int_equal(glyph->advance, 11);
	assert_int_equal(glyph->left, 1);
	assert_int_equal(glyph->dots.width, ARRAY_SIZE(expected));
	for (int x = 0; x < glyph->dots.width; x++) {
		assert_int_equal(line_column(glyph, x), expected[x]);
	}
	face_close(face);
}

static void rendering_is_rationed_by_the_frame(void **state UNUSED)
{
	struct face *face = open_face(DEJAVU, 30);

	/* These two share a place in the cache, so each must be rendered anew. */
	for (int i = 0; i < FACE_RENDERS_PER_FRAME; i++) {
		assert_true(face_glyph(face, i % 2 ? U'Ж' : U'Җ')->dots.width > PATTERN_WIDTH);
	}
	assert_int_equal(face_glyph(face, 'W')->dots.width, PATTERN_WIDTH);
	face_begin_frame(face);
	assert_true(face_glyph(face, 'W')->dots.width > PATTERN_WIDTH);
	face_close(face);
}

static void a_glyph_stays_in_its_line_and_advances(void **state UNUSED)
{
	struct face *face = open_face(TINY, 10);

	assert_int_equal(lit_rows(face_glyph(face, '|')), 0x3ff);
	assert_int_equal(face_glyph(face, 'e')->advance, 1);
	assert_true(face_glyph(face, 'e')->left == -1);
	face_close(face);
}

static void what_a_font_lacks_comes_from_elsewhere(void **state UNUSED)
{
	struct face *face = open_face(TINY, 0);
	uint64_t question_mark = fingerprint(face_glyph(face, '?'));
	uint64_t own_e = fingerprint(face_glyph(face, 'e'));

	/* The built-in letter stands on the same baseline as the L. */
	assert_int_equal(lit_rows(face_glyph(face, U'Ж')), 0xfe);
	assert_int_not_equal(fingerprint(face_glyph(face, U'é')), own_e);
	assert_int_equal(fingerprint(face_glyph(face, U'ế')), own_e);
	assert_int_equal(fingerprint(face_glyph(face, U'漢')), question_mark);
	face_close(face);
}

static void a_compressed_pcf_font_keeps_its_pitch(void **state UNUSED)
{
	struct face *face = open_face(X11 "10x20.pcf.gz", 0);
	uint64_t question_mark = fingerprint(face_glyph(face, '?'));

	assert_int_equal(face_height(face), 20);
	assert_int_equal(face_glyph(face, U'Қ')->advance, 10);
	assert_int_equal(face_glyph(face, U'Қ')->dots.width, 10);
	assert_int_equal(face_glyph(face, U'🔔')->advance, 10);
	assert_int_equal(fingerprint(face_glyph(face, 0xFFFD)), question_mark);
	face_close(face);
}

static void a_ttf_font_scales(void **state UNUSED)
{
	struct face *small = open_face(DEJAVU, 12);
	struct face *large = open_face(DEJAVU, 48);

	assert_in_range(face_height(small), 12, 16);
	assert_in_range(face_height(large), 48, 60);
	assert_in_range(__builtin_popcountll(lit_rows(face_glyph(small, 'H'))), 8, 10);
	assert_in_range(__builtin_popcountll(lit_rows(face_glyph(large, 'H'))), 34, 36);
	assert_int_equal(lit_rows(face_glyph(small, ' ')), 0);
	face_close(small);
	face_close(large);
}

static void glyphs_come_back_the_same_after_eviction(void **state UNUSED)
{
	struct face *face = open_face(DEJAVU, 12);
	uint64_t first = fingerprint(face_glyph(face, U'Ж'));

	assert_int_not_equal(fingerprint(face_glyph(face, U'Ж' - 0x100)), first);
	for (uint32_t ch = ' '; ch < 0x3000; ch++) {
		face_begin_frame(face);
		assert_int_equal(lit_rows(face_glyph(face, ch)) >> face_height(face), 0);
	}
	assert_int_equal(fingerprint(face_glyph(face, U'Ж')), first);
	face_close(face);
}

static void errors_name_the_file_and_the_cause(void **state UNUSED)
{
	static const struct {
		const char *path;
		unsigned size_px;
		int code;
		const char *words;
	} cases[] = {
		{ "tests/none.ttf", 12, -ENOENT, "No such file" },
		{ "tests", 12, -EINVAL, "is not a file" },
		{ "meson.build", 12, -EINVAL, "is not a BDF, PCF or TTF font" },
		{ X11 "6x13.pcf.gz", 20, -EINVAL, "no size 20; it is a bitmap font with size 13" },
		{ X11 "6x13-KOI8-R.pcf.gz", 0, -EINVAL, "is not a Unicode font" },
		{ DEJAVU, 0, -EINVAL, "give it a size" },
		{ DEJAVU, 256, -ERANGE, "must be 1 to 256" },
		{ DEJAVU, 100000, -ERANGE, "use a smaller one" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct face *face = NULL;
		struct error error;
		struct face_size size = { .glyph_px = cases[i].size_px };
		int result = face_open(cases[i].path, size, &face, &error);

		assert_int_equal(result, cases[i].code);
		if (!strstr(error.text, cases[i].path) || !strstr(error.text, cases[i].words)) {
			fail_msg("\"%s\" lacks \"%s\"", error.text, cases[i].words);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bdf_glyph_is_exact),
		cmocka_unit_test(rendering_is_rationed_by_the_frame),
		cmocka_unit_test(a_glyph_stays_in_its_line_and_advances),
		cmocka_unit_test(what_a_font_lacks_comes_from_elsewhere),
		cmocka_unit_test(a_compressed_pcf_font_keeps_its_pitch),
		cmocka_unit_test(a_ttf_font_scales),
		cmocka_unit_test(glyphs_come_back_the_same_after_eviction),
		cmocka_unit_test(errors_name_the_file_and_the_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
