/* SPDX-License-Identifier: MIT */
/* Pages for checking a module. They belong to the connection, so that nothing is left behind. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "common/text/rom.h"
#include "encoding.h"
#include "place.h"
#include "test_card.h"
#include "text_view.h"

#define DEFAULT_TIME_MS 3000
#define TEXT_SIZE UTF8_SIZE((MAX_COLS + 1) * MAX_ROWS)

#define PATTERN_CHARACTER 0xe000

struct test {
	struct session *session;
	struct display display;
	int time_ms; /* for each picture, or -1 to wait for Enter */
};

/* Says what to look for once the glass shows it, and leaves time to look. */
static void advise(const struct test *test, const char *advice)
{
	session_sync(test->session);
	printf("%s\n%s", advice, test->time_ms < 0 ? "Press Enter to go on. " : "\n");
	fflush(stdout);
	if (test->time_ms >= 0) {
		session_check(test->session, lcdmux_run(test->session->lcd, test->time_ms));
		return;
	}
	for (int typed = 0; typed != '\n' && typed != EOF;) {
		typed = getchar();
	}
	putchar('\n');
}

static void show_text(const struct test *test, const char *text)
{
	struct cover cover = place_cover(&test->display);

	session_request(test->session, WORDS("text", "test", text, COVER_WORDS(cover)), NULL);
}

static void show_bitmap(const struct test *test, const struct bitmap *bitmap)
{
	struct cover cover = place_cover(&test->display);

	session_check(test->session, session_send_bitmap(test->session, "test", bitmap,
							 WORDS(COVER_WORDS(cover))));
}

static void show_ruler(const struct test *test)
{
	const struct display *display = &test->display;
	char text[TEXT_SIZE];
	char *next = text;

	for (int y = 0; y < display->rows; y++) {
		const char *row = next;

		for (int x = 0; x < display->cols; x++) {
			bool edge = x == 0 || x == display->cols - 1;

			*next++ = (char)(edge ? 'A' + y : '0' + (x + 1) % 10);
		}
		printf("    %.*s\n", display->cols, row);
		*next++ = y + 1 < display->rows ? '\n' : '\0';
	}
	show_text(test, text);
}

static void show_card(const struct test *test)
{
	const struct display *display = &test->display;
	const struct view_style style = { MAX(79, display->width / 2 + 2), INT_MAX, false, "\n" };
	struct snapshot snapshot = { .display = *display };
	struct bitmap card = { display->width, display->height, snapshot.dots };

	test_card_draw(&card);
	show_bitmap(test, &card);
	text_view_print(&snapshot, 1, &style);
	putchar('\n');
}

static void test_geometry(const struct test *test)
{
	bool unbroken = test->display.cell_width > GLYPH_WIDTH;

	printf("Geometry: the glass should show exactly this%s.\n\n",
	       unbroken ? ", with five teeth on each side" : "");
	(unbroken ? show_card : show_ruler)(test);
	putchar('\n');
	advise(test, test_card_advice(&test->display));
}

/* Bands that say what colour they are, inside a white border. */
static void test_colors(const struct test *test)
{
	static const struct {
		const char *name;
		const char *ink;
		const char *ground;
	} bands[] = {
		{ "RED", "color=white", "background=red" },
		{ "GREEN", "color=black", "background=green" },
		{ "BLUE", "color=white", "background=blue" },
		{ "BLACK", "color=white", "background=black" },
	};
	const struct display *display = &test->display;
	struct cover cover = place_cover(display);
	int count = ARRAY_SIZE(bands);

	if (!display->colors) {
		puts("Colours: this display has none.\n");
		return;
	}
	session_request(test->session,
			WORDS("text", "test", "", "background=white", COVER_WORDS(cover)), NULL);
	for (int i = 0; i < count; i++) {
		int top = 1 + (display->height - 2) * i / count;
		int bottom = 1 + (display->height - 2) * (i + 1) / count;

		session_check(
			test->session,
			lcdmux_request(
				test->session->lcd,
				"text %s %s %s %s x=1px y=%dpx w=%dpx h=%dpx align=center " COVER_PRIO
				" display=%s",
				bands[i].name, bands[i].name, bands[i].ink, bands[i].ground, top,
				display->width - 2, bottom - top, display->name));
	}
	puts("Colours: each band should be what it says, and a thin white border go all round.");
	advise(test, test_colors_advice(display));
	for (int i = 0; i < count; i++) {
		session_request(test->session, WORDS("remove", bands[i].name), NULL);
	}
}

static void test_rom(const struct test *test)
{
	static const uint8_t codes[] = { 0xe0, 0xe2, 0xe4, 0x87, 0x9a };
	static const struct {
		const char *glyphs;
		const char *advice;
	} roms[] = {
		{ "αβµ  ", "a00      (Greek alpha, beta, mu, two blanks)" },
		{ "àâäПΩ", "a02      (three accented a, Cyrillic Pe, Omega)" },
		{ "ДЩф  ", "russian  (Cyrillic De, Shcha, ef, two blanks)" },
		{ "ДЩф×ê", "winstar  (the same, a cross and an accented e)" },
		{ "ДЩф▲€", "melt0    (the same, a triangle and a euro sign)" },
		{ "авд↓ә", "melt1    (Cyrillic a, ve, de, an arrow and a schwa)" },
	};
	char text[UTF8_SIZE(ARRAY_SIZE(codes) + 2)] = "[";
	char *next = text + 1;

	if (test->display.dots) {
		puts("ROM: a dot display has none.\n");
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		next = utf8_put(next, ROM_RAW + codes[i]);
	}
	utf8_put(next, ']');
	fputs("ROM: the line that the glass shows names the one fitted. It is configured as ",
	      stdout);
	encoding_print(stdout, test->display.rom);
	puts(".\n");
	for (size_t i = 0; i < ARRAY_SIZE(roms); i++) {
		fputs("    [", stdout);
		encoding_print(stdout, roms[i].glyphs);
		printf("]  rom = %s\n", roms[i].advice);
	}
	show_text(test, text);
	advise(test, "\n  With the wrong ROM configured, ASCII looks right and little else.\n"
		     "  A MELT module has both melt0 and melt1; \"rom = melt\" uses the two.");
}

/* Fills the glass with rows of dots that are alternately `even` and `odd`. */
static void fill_dots(const struct test *test, uint8_t even, uint8_t odd)
{
	uint8_t dots[BITMAP_MAX_BYTES];
	const struct bitmap bitmap = { test->display.width, test->display.height, dots };

	for (int y = 0; y < bitmap.height; y++) {
		memset(bitmap_row(&bitmap, y), y % 2 ? odd : even, bitmap_stride(&bitmap));
	}
	show_bitmap(test, &bitmap);
}

static void fill_cells(const struct test *test, uint8_t even, uint8_t odd)
{
	const struct display *display = &test->display;
	uint8_t rows[CELL_HEIGHT];
	char text[TEXT_SIZE];
	char *next = text;

	for (int y = 0; y < CELL_HEIGHT; y++) {
		rows[y] = (y % 2 ? odd : even) >> (8 - GLYPH_WIDTH);
	}
	for (int y = 0; y < display->rows; y++) {
		for (int x = 0; x < display->cols; x++) {
			next = utf8_put(next, PATTERN_CHARACTER);
		}
		*next++ = y + 1 < display->rows ? '\n' : '\0';
	}
	session_check(test->session, lcdmux_glyph(test->session->lcd, PATTERN_CHARACTER, rows));
	show_text(test, text);
}

static void test_dots(const struct test *test)
{
	static const struct {
		uint8_t even;
		uint8_t odd;
		const char *advice;
	} fills[] = {
		{ 0xff, 0xff,
		  "Dots: every dot should be on.\n"
		  "  A missing line across the glass: a poor contact under the bezel.\n"
		  "  The same line missing in every cell or band: a data line is stuck low." },
		{ 0xaa, 0x55,
		  "Dots: an even chequerboard.\n"
		  "  Stripes or pairs of dots: data lines are swapped or touch each other." },
		{ 0x55, 0xaa,
		  "Dots: the opposite chequerboard.\n  A dot that did not change is faulty." },
		{ 0x00, 0x00,
		  "Dots: every dot should be off.\n"
		  "  A grey grid: the contrast is too high.\n"
		  "  A line in every cell or band: a data line is stuck high." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(fills); i++) {
		(test->display.dots ? fill_dots : fill_cells)(test, fills[i].even, fills[i].odd);
		advise(test, fills[i].advice);
	}
}

static void test_backlight(const struct test *test)
{
	static const struct {
		const char *level;
		const char *text;
		const char *advice;
		const char *oled_advice;
	} steps[] = {
		{ "off", "Dark",
		  "Backlight: it should be off.\n"
		  "  Lit now and dark next: invert \"backlight\" with \"!\", or change \"wiring\".\n"
		  "  Lit all along: it is not on the configured line.",
		  "Backlight: the glass should be asleep, and black." },
		{ "half", "Half lit", "Backlight: it should be at half brightness.",
		  "Backlight: the dots should be dimmer than before." },
		{ "on", "Lit",
		  "Backlight: it should be on.\n"
		  "  Dark all along: check its supply, and the jumper on a backpack.",
		  "Backlight: the dots should be at their brightest." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int result = lcdmux_request(test->session->lcd, "set backlight=%s", steps[i].level);

		if (result == -ENOTSUP && i == 0) {
			puts("Backlight: this display has no line to switch one.\n");
			break;
		}
		if (result != -ENOTSUP) {
			session_check(test->session, result);
			show_text(test, steps[i].text);
			advise(test, test->display.oled ? steps[i].oled_advice : steps[i].advice);
		}
	}
}

static const struct page {
	const char *name;
	void (*run)(const struct test *test);
} pages[] = {
	{ "geometry", test_geometry }, { "colors", test_colors },       { "rom", test_rom },
	{ "dots", test_dots },         { "backlight", test_backlight },
};

void command_test(struct session *session, const struct call *call)
{
	struct test test = { session, .time_ms = isatty(STDIN_FILENO) ? -1 : DEFAULT_TIME_MS };
	const struct page *first = pages;
	const struct page *end = pages + ARRAY_SIZE(pages);
	const char **words = call->words;

	require(words_take_ms(words, "time", 0, &test.time_ms));
	session->display = words_take(words, "display", session->display);
	for (size_t i = 0; i < ARRAY_SIZE(pages) && *words; i++) {
		if (strcmp(*words, pages[i].name) == 0) {
			first = &pages[i];
			end = first + 1;
			words++;
			break;
		}
	}
	require(words_check_none(words));
	session_open(session);
	test.display = display_read(session);
	/* What another client has set would pass for a defect. */
	session_request(session, WORDS("set", "power=on", "cursor=off"),
			test.display.dots ? WORDS("invert=no") : NULL);
	for (const struct page *page = first; page < end; page++) {
		page->run(&test);
	}
}
