/* SPDX-License-Identifier: MIT */
/* lcdctl number: a value that the keys raise and lower. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "common/parse.h"
#include "common/utf8.h"
#include "number.h"
#include "place.h"

#define MAX_DECIMALS 9
/* Fifteen digits, which a double holds exactly. */
#define MAX_UNITS INT64_C(999999999999999)

#define LEAST_TALL_DOTS 11 /* lower digits read better as text */

#define VALUE_WORDS                                                                                \
	"value \"%s%s%s\" y=%d%s h=%d%s align=%s ellipsis=yes keys=\"Up Down Enter Escape\" " COVER_PRIO

enum quantity {
	VALUE,
	STEP,
	LOWEST,
	HIGHEST,
	QUANTITY_COUNT,
};

enum outcome {
	UNDECIDED,
	CONFIRMED,
	CANCELLED,
};

struct number {
	/* In units of the last decimal, so that steps add up exactly. */
	int64_t units[QUANTITY_COUNT];
	int decimals;
	bool has_range;
	const char *title;
	const char *unit;
	int ttl_ms; /* 0: for ever */

	struct display display;
	int64_t pressed_ms; /* or when it began */
	bool needs_drawing;
	enum outcome outcome;
};

struct numeral {
	char text[NUMBER_SIZE];
};

/* As it is written, so that step=0.50 gives two. */
static int count_decimals(const char *number)
{
	const char *point = strchr(number, '.');
	const char *exponent = strpbrk(number, "eE");
	long count = point ? (long)strspn(point + 1, "0123456789") : 0;

	count -= exponent ? CLAMP(strtol(exponent + 1, NULL, 10), -NUMBER_SIZE, NUMBER_SIZE) : 0;
	return CLAMP(count, 0, MAX_DECIMALS);
}

static double units_in_one(const struct number *number)
{
	double units = 1;

	for (int i = 0; i < number->decimals; i++) {
		units *= 10;
	}
	return units;
}

static void read_quantities(struct number *number, const char *const texts[QUANTITY_COUNT])
{
	static const char *const names[QUANTITY_COUNT] = { "", "step=", "min=", "max=" };
	double values[QUANTITY_COUNT] = { 0 };

	for (int i = 0; i < QUANTITY_COUNT; i++) {
		char clean[NUMBER_SIZE] = "0";
		enum number_result result = texts[i] ? number_read(texts[i], clean) : NUMBER_FOUND;

		if (result != NUMBER_FOUND || parse_number(clean, &values[i]) < 0) {
			tool_die(EXIT_USAGE, "\"%s%s\" %s", names[i], texts[i],
				 number_problem(result));
		}
		number->decimals = MAX(number->decimals, count_decimals(clean));
	}
	for (int i = 0; i < QUANTITY_COUNT; i++) {
		double units = values[i] * units_in_one(number);

		if (fabs(units) > (double)MAX_UNITS) {
			tool_die(EXIT_USAGE,
				 "\"%s%s\" is too long: with %d decimals it has over 15 digits",
				 names[i], texts[i], number->decimals);
		}
		number->units[i] = (int64_t)(units + (units < 0 ? -0.5 : 0.5));
	}
}

static void move_by(struct number *number, int64_t distance)
{
	int64_t *units = number->units;

	units[VALUE] = CLAMP(units[VALUE] + distance, units[LOWEST], units[HIGHEST]);
}

static void read_options(struct number *number, const struct call *call)
{
	const char *texts[QUANTITY_COUNT] = { [VALUE] = call->words[0] };
	int64_t *units = number->units;

	texts[STEP] = words_take(call->options, "step", "1");
	texts[LOWEST] = words_take(call->options, "min", NULL);
	texts[HIGHEST] = words_take(call->options, "max", NULL);
	number->title = words_take(call->options, "title", "");
	number->unit = words_take(call->options, "unit", "");
	require(words_take_ms(call->options, "ttl", 1, &number->ttl_ms));
	require(words_check_none(call->options));

	read_quantities(number, texts);
	number->has_range = texts[LOWEST] && texts[HIGHEST] && units[LOWEST] < units[HIGHEST];
	units[LOWEST] = texts[LOWEST] ? units[LOWEST] : -MAX_UNITS;
	units[HIGHEST] = texts[HIGHEST] ? units[HIGHEST] : MAX_UNITS;
	if (units[STEP] <= 0) {
		tool_die(EXIT_USAGE, "step=%s: expected a number above 0, with at most %d decimals",
			 texts[STEP], MAX_DECIMALS);
	}
	if (units[LOWEST] > units[HIGHEST]) {
		tool_die(EXIT_USAGE, "min=%s is above max=%s", texts[LOWEST], texts[HIGHEST]);
	}
	move_by(number, 0);
}

/* With a point, whatever the locale. */
static struct numeral numeral(const struct number *number, enum quantity which)
{
	long long size = llabs(number->units[which]);
	long long one = (long long)units_in_one(number);
	struct numeral numeral;

	snprintf(numeral.text, sizeof(numeral.text), "%s%lld%s%.*lld",
		 number->units[which] < 0 ? "-" : "", size / one, number->decimals ? "." : "",
		 MIN(number->decimals, MAX_DECIMALS), size % one);
	return numeral;
}

static int count_characters(const char *text)
{
	int count = 0;

	while (*text) {
		utf8_next(&text);
		count++;
	}
	return count;
}

/* So that the digits keep their size between min and max. */
static int digit_height(const struct number *number, int room)
{
	int count = count_characters(numeral(number, VALUE).text);

	for (int end = LOWEST; number->has_range && end <= HIGHEST; end++) {
		count = MAX(count, count_characters(numeral(number, end).text));
	}
	/* A digit and its gap are up to three quarters as wide as high. */
	int fitting =
		number->display.width * 4 / 3 / MAX(count + count_characters(number->unit), 1);

	return MIN(room, fitting) < LEAST_TALL_DOTS ? CELL_HEIGHT : MIN(room, fitting);
}

/* In `room` rows of dots from `top` on. The unit and then the gap give way to the digits. */
static int draw_value(struct lcdmux *lcd, const struct number *number, int top, int room,
		      bool beside_title)
{
	struct numeral digits = numeral(number, VALUE);
	int spare = number->display.cols - count_characters(digits.text);
	const char *unit = count_characters(number->unit) <= spare ? number->unit : "";
	const char *gap = beside_title && count_characters(unit) < spare ? " " : "";
	bool dots = number->display.dots;
	int height = dots ? digit_height(number, room) : MIN(room, 2 * CELL_HEIGHT);
	int y = top + (room - height) / 2;
	int scale = dots ? 1 : CELL_HEIGHT;

	return lcdmux_request(lcd,
			      height > CELL_HEIGHT ? "big " VALUE_WORDS
						   : "text " VALUE_WORDS " font=builtin",
			      gap, digits.text, unit, y / scale, dots ? "px" : "", height / scale,
			      dots ? "px" : "", beside_title ? "right" : "center");
}

/*
 * From the top: the title, the value and a bar. With one line, the value is on the title's right.
 * A reload may have changed the size. All is redrawn in place, or it would rise above an alert.
 */
static void draw(struct session *session, struct number *number)
{
	const struct display *display = &number->display;
	struct lcdmux *lcd = session->lcd;

	number->needs_drawing = false;
	number->display = display_read(session);
	struct cover cover = place_cover(display);
	bool beside_title = *number->title && display->height - display->line_height < CELL_HEIGHT;
	int top = *number->title && !beside_title ? display->line_height : 0;
	int room = display->height - top;
	bool has_bar =
		number->has_range && !beside_title && room >= (display->dots ? 3 : 2) * CELL_HEIGHT;

	if (!has_bar) {
		lcdmux_remove(lcd, "level"); /* if there was one */
	}
	session_check(session, lcdmux_begin(lcd));
	session_request(session,
			WORDS("text", "title", number->title, COVER_WORDS(cover), "ellipsis=yes"),
			NULL);
	session_check(session, draw_value(lcd, number, top, room - (has_bar ? CELL_HEIGHT : 0),
					  beside_title));
	if (has_bar) {
		session_check(
			session,
			lcdmux_request(
				lcd, "bar level %s min=%s max=%s %s %s border=yes " COVER_PRIO,
				numeral(number, VALUE).text, numeral(number, LOWEST).text,
				numeral(number, HIGHEST).text, display->dots ? "y=-6px" : "y=-1",
				display->dots ? "h=6px" : "h=1"));
	}
	session_check(session, lcdmux_commit(lcd));
}

static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	struct number *number = data;

	if (number->outcome != UNDECIDED || !line_has(event, "display", number->display.name)) {
		return;
	}
	if (line_has(event, "state", "removed")) {
		number->outcome = CANCELLED;
	} else if (line_has(event, "state", "online")) {
		number->needs_drawing = true;
	} else if (!line_has(event, "id", "value")) {
		return;
	} else if (line_has(event, "name", "Up") || line_has(event, "name", "Down")) {
		move_by(number,
			line_has(event, "name", "Up") ? number->units[STEP] : -number->units[STEP]);
		number->pressed_ms = tool_now_ms();
		number->needs_drawing = true;
	} else {
		number->outcome = line_has(event, "name", "Enter") ? CONFIRMED : CANCELLED;
	}
}

/* Its place and priority are fixed, so of all causes only darkness lasts. */
static void warn_if_dark(struct session *session, const struct display *display)
{
	const struct lcdmux_line *line;

	session_request(session, WORDS("widgets", "own=yes"), NULL);
	for (size_t i = 0; (line = session_next_line(session, "display", &i));) {
		if (line_has(line, "id", "value") && line_has(line, "cause", "dark")) {
			tool_fail(
				EXIT_DONE,
				"the number takes no keys while %s is dark; turn its power or backlight on",
				display->name);
		}
	}
}

static void follow_keys(struct session *session, struct number *number)
{
	number->pressed_ms = tool_now_ms();
	while (number->outcome == UNDECIDED) {
		int64_t end_ms = number->pressed_ms + number->ttl_ms;
		int left_ms = number->ttl_ms ? (int)MAX(end_ms - tool_now_ms(), 0) : LCDMUX_FOREVER;

		session_check(session, lcdmux_dispatch(session->lcd, left_ms));
		if (number->outcome == UNDECIDED && number->needs_drawing) {
			draw(session, number);
		} else if (number->outcome == UNDECIDED && left_ms == 0) {
			number->outcome = CANCELLED;
		}
	}
}

void command_number(struct session *session, const struct call *call)
{
	struct number number = { 0 };

	read_options(&number, call);
	session_open(session);
	lcdmux_on_event(session->lcd, on_event, &number);
	session_check(session, lcdmux_subscribe(session->lcd, "keys"));
	session_check(session, lcdmux_subscribe(session->lcd, "state"));
	draw(session, &number);
	session_sync(session);
	warn_if_dark(session, &number.display);
	follow_keys(session, &number);

	/* So that the next key does not meet it. The answer stands, whatever becomes of these. */
	lcdmux_clear(session->lcd);
	lcdmux_sync(session->lcd);
	if (number.outcome == CANCELLED) {
		tool_exit(EXIT_REFUSED);
	}
	printf(session->json ? "{\"value\":%s}\n" : "%s\n", numeral(&number, VALUE).text);
}
