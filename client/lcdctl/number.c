/* SPDX-License-Identifier: MIT */
/* lcdctl number: a value that the keys raise and lower. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "common/length.h"
#include "common/parse.h"
#include "common/utf8.h"
#include "number.h"
#include "place.h"

#define MAX_DECIMALS 9
/* Fifteen digits, which a double holds exactly. */
#define MAX_UNITS INT64_C(999999999999999)

#define LEAST_TALL_DOTS 11 /* lower digits read better as text */
#define BAR_DOTS 6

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
	const char *font;
	int ttl_ms; /* 0: for ever */

	struct display display;
	int title_height; /* in dots */
	bool has_bar;
	bool needs_layout;
	bool pressed; /* since it was drawn */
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
	number->font = words_take(call->options, "font", "");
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

/* Sends the widget of `head`, to lie in `h` rows of dots from `y` on. */
static void draw_strip(struct session *session, const struct number *number,
		       const char *const *head, int y, int h)
{
	const char *unit = number->display.dots ? "px" : "";
	int size = number->display.dots ? 1 : CELL_HEIGHT;
	char *top = tool_format("y=%d%s", y / size, unit);
	char *height = tool_format("h=%d%s", h / size, unit);

	session_request(session, head, WORDS(top, height, COVER_PRIO));
	free(top);
	free(height);
}

/* Draws the title on a blank display, and returns the height of its line. */
static int draw_title(struct session *session, const struct number *number)
{
	struct cover cover = place_cover(&number->display);
	struct length height = { 1, UNIT_CELLS };
	char *font = tool_format("font=%s", number->font);

	session_request(
		session,
		WORDS("text", "title", number->title, COVER_WORDS(cover), "ellipsis=yes", font),
		NULL);
	free(font);
	session_request(session, WORDS("widgets", "own=yes"), NULL);
	const struct lcdmux_line *title = lcdmux_reply_data(lcdmux_last_reply(session->lcd), 0);

	length_parse(lcdmux_line_string(title, "line_h", "1"), &height);
	return length_dots((struct axis){ .cell = CELL_HEIGHT }, height);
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

/* So that the digits keep their size between min and max. On cells, the daemon sees to it. */
static int digit_height(const struct number *number, int room)
{
	int count = count_characters(numeral(number, VALUE).text);

	if (!number->display.dots) {
		return MIN(room, 2 * CELL_HEIGHT);
	}
	for (int end = LOWEST; number->has_range && end <= HIGHEST; end++) {
		count = MAX(count, count_characters(numeral(number, end).text));
	}
	/* A digit and its gap are up to three quarters as wide as high. */
	int fitting =
		number->display.width * 4 / 3 / MAX(count + count_characters(number->unit), 1);

	return MIN(room, fitting) < LEAST_TALL_DOTS ? CELL_HEIGHT : MIN(room, fitting);
}

/* Where the row is short, the unit and then the gap to the title give way to the digits. */
static void draw_value(struct session *session, const struct number *number, int top, int room,
		       bool beside)
{
	struct numeral digits = numeral(number, VALUE);
	int spare = number->display.cols - count_characters(digits.text);
	const char *unit = count_characters(number->unit) <= spare ? number->unit : "";
	bool has_gap = beside && count_characters(unit) < spare;
	char *text = tool_format("%s%s%s", has_gap ? " " : "", digits.text, unit);
	int height = digit_height(number, room);
	bool small = number->display.dots && height == CELL_HEIGHT;

	draw_strip(session, number,
		   WORDS(small ? "text" : "big", "value", text, "keys=Up Down Enter Escape",
			 beside ? "align=right" : "align=center", "ellipsis=yes",
			 small ? "font=builtin" : NULL),
		   top + (room - height) / 2, height);
	free(text);
}

static void draw_bar(struct session *session, const struct number *number)
{
	const int64_t *units = number->units;
	char *level = tool_format("%" PRId64, units[VALUE] - units[LOWEST]);
	char *full = tool_format("max=%" PRId64, units[HIGHEST] - units[LOWEST]);
	int height = number->display.dots ? BAR_DOTS : CELL_HEIGHT;

	draw_strip(session, number, WORDS("bar", "level", level, full, "border=yes"),
		   number->display.height - height, height);
	free(level);
	free(full);
}

/* From the top: the title, the value and a bar. With one line, the value is on the title's right.
 */
static void draw(struct session *session, struct number *number)
{
	int height = number->display.height;
	bool beside = *number->title && height - number->title_height < CELL_HEIGHT;
	int top = *number->title && !beside ? number->title_height : 0;
	int least_for_bar = (number->display.dots ? 3 : 2) * CELL_HEIGHT;
	bool has_bar = number->has_range && !beside && height - top >= least_for_bar;

	session_request(session, WORDS("begin"), NULL);
	draw_value(session, number, top, height - top - (has_bar ? CELL_HEIGHT : 0), beside);
	if (has_bar) {
		draw_bar(session, number);
	} else if (number->has_bar) {
		session_request(session, WORDS("remove", "level"), NULL);
	}
	number->has_bar = has_bar;
	session_request(session, WORDS("commit"), NULL);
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
		number->needs_layout = true;
	} else if (!line_has(event, "id", "value")) {
		return;
	} else if (line_has(event, "name", "Up") || line_has(event, "name", "Down")) {
		move_by(number,
			line_has(event, "name", "Up") ? number->units[STEP] : -number->units[STEP]);
		number->pressed = true;
	} else {
		number->outcome = line_has(event, "name", "Enter") ? CONFIRMED : CANCELLED;
	}
}

/* A reload may have given the display another size. In place, or it would rise above an alert. */
static void lay_out(struct session *session, struct number *number)
{
	number->needs_layout = false;
	number->display = display_read(session);
	number->title_height = draw_title(session, number);
	draw(session, number);
}

static void follow_keys(struct session *session, struct number *number)
{
	int64_t end_ms = tool_now_ms() + number->ttl_ms;

	while (number->outcome == UNDECIDED) {
		int left_ms = number->ttl_ms ? (int)MAX(end_ms - tool_now_ms(), 0) : LCDMUX_FOREVER;

		session_check(session, lcdmux_dispatch(session->lcd, left_ms));
		if (number->outcome != UNDECIDED) {
			break;
		}
		if (number->needs_layout) {
			lay_out(session, number);
		}
		if (number->pressed) {
			number->pressed = false;
			end_ms = tool_now_ms() + number->ttl_ms;
			draw(session, number);
		} else if (left_ms == 0) {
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
	lay_out(session, &number);
	session_sync(session);
	follow_keys(session, &number);

	/* So that the next key does not meet it. The answer stands, whatever becomes of these. */
	lcdmux_clear(session->lcd);
	lcdmux_sync(session->lcd);
	if (number.outcome == CANCELLED) {
		tool_exit(EXIT_REFUSED);
	}
	printf(session->json ? "{\"value\":%s}\n" : "%s\n", numeral(&number, VALUE).text);
}
