/* SPDX-License-Identifier: MIT */
#include "server/native/options.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/words.h"
#include "common/parse.h"
#include "scene/settings.h"

#define MAX_PRIO 1000000
#define MAX_SCALE 8
#define MAX_TIME_MS (500 * 3600 * 1000)
#define VALUE_SIZE 80

struct option_type {
	size_t size;
	int (*parse)(const struct option *option, const char *text, void *field,
		     struct error *error);
	void (*format)(const struct option *option, const void *field, char text[VALUE_SIZE]);
};

static int parse_whole(const struct option *option, const char *text, void *field,
		       struct error *error)
{
	int64_t value;
	int result = parse_int(text, option->min, option->max, &value);

	if (result < 0) {
		return error_set(error, result, "a whole number from %d to %d", option->min,
				 option->max);
	}
	*(int *)field = (int)value;
	return 0;
}

static void format_whole(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%d", *(const int *)field);
}

static int parse_length(const struct option *option, const char *text, void *field,
			struct error *error)
{
	struct length *length = field;
	int result = length_parse(text, length);

	if (result == 0 && length->value == 0 && option->min > 0) {
		result = -ERANGE;
	}
	if (result < 0) {
		return error_set(error, result,
				 "up to %d cells%s, dots as in 12px, lines as in 2ln, or a share "
				 "as in 50%%; a minus counts from the far edge",
				 LENGTH_MAX, option->min > 0 ? " but not 0" : "");
	}
	return 0;
}

static void format_length(const struct option *option UNUSED, const void *field, char *text)
{
	length_format(*(const struct length *)field, text, VALUE_SIZE);
}

static int parse_scale(const struct option *option, const char *text, void *field,
		       struct error *error)
{
	struct scale *scale = field;
	bool is_pair = strchr(text, 'x');
	int result =
		is_pair ? parse_pair(text, option->min, option->max, &scale->across, &scale->down)
			: parse_whole(option, text, &scale->across, error);

	scale->down = is_pair ? scale->down : scale->across;
	return result < 0
		       ? error_set(error, result, "a whole number from %d to %d, or two as in 1x2",
				   option->min, option->max)
		       : 0;
}

static void format_scale(const struct option *option UNUSED, const void *field, char *text)
{
	const struct scale *scale = field;

	snprintf(text, VALUE_SIZE, "%dx%d", scale->across, scale->down);
}

static int parse_time(const struct option *option, const char *text, void *field,
		      struct error *error)
{
	int64_t us;
	int result = parse_duration_us(text, option->min * INT64_C(1000),
				       MAX_TIME_MS * INT64_C(1000), &us);

	if (result < 0) {
		return error_set(error, result, "a time with its unit, from %dms to %dh",
				 option->min, MAX_TIME_MS / 3600000);
	}
	*(int *)field = (int)(us / 1000);
	return 0;
}

static void format_time(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%dms", *(const int *)field);
}

static int parse_real(const struct option *option UNUSED, const char *text, void *field,
		      struct error *error)
{
	int result = parse_number(text, field);

	return result < 0 ? error_set(error, result, "a number such as 42 or -0.5") : 0;
}

static void format_real(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%.17g", *(const double *)field);
}

static int parse_flag(const struct option *option UNUSED, const char *text, void *field,
		      struct error *error)
{
	bool on;

	if (parse_bool(text, &on) < 0) {
		return error_set(error, -ERANGE, "on or off, yes or no");
	}
	*(int *)field = on;
	return 0;
}

static int parse_one_of(const struct option *option, const char *text, void *field,
			struct error *error)
{
	char choices[VALUE_SIZE];

	*(int *)field = parse_choice(text, option->choices);
	if (*(int *)field < 0) {
		return error_set(error, -ERANGE, "%s",
				 list_choices(option->choices, choices, sizeof(choices)));
	}
	return 0;
}

static void format_one_of(const struct option *option, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%s", option->choices[*(const int *)field]);
}

static int parse_backlight(const struct option *option UNUSED, const char *text, void *field,
			   struct error *error)
{
	static const int values[] = { BACKLIGHT_OFF, SETTING_HALF_LIGHT, BACKLIGHT_ON };
	int word = parse_choice(text, backlight_names);

	if (word >= 0) {
		*(int *)field = values[word];
	} else if (parse_percent(text, field) < 0) {
		return error_set(error, -ERANGE, "off, half, on, or 0%% to 100%%");
	}
	return 0;
}

static void format_backlight(const struct option *option UNUSED, const void *field, char *text)
{
	int value = *(const int *)field;

	if (value > BACKLIGHT_OFF && value < BACKLIGHT_ON) {
		snprintf(text, VALUE_SIZE, "%d%%", value);
	} else {
		snprintf(text, VALUE_SIZE, "%s",
			 backlight_name(value == SETTING_HALF_LIGHT ? BACKLIGHT_HALF : value));
	}
}

static int parse_contrast(const struct option *option UNUSED, const char *text, void *field,
			  struct error *error)
{
	int result = level_parse(text, CONTRAST_NUMBERS, field);

	return result < 0 ? error_set(error, result, "a whole number from 0 to 3, or 0%% to 100%%")
			  : 0;
}

static void format_contrast(const struct option *option UNUSED, const void *field, char *text)
{
	int percent = *(const int *)field;

	if (level_round(percent, CONTRAST_NUMBERS) == percent) {
		snprintf(text, VALUE_SIZE, "%d", level_of(percent, CONTRAST_NUMBERS));
	} else {
		snprintf(text, VALUE_SIZE, "%d%%", percent);
	}
}

static int parse_color(const struct option *option UNUSED, const char *text, void *field,
		       struct error *error)
{
	return color_parse(text, field, error) < 0
		       ? error_set(error, -ERANGE, "a colour; %s", error->text)
		       : 0;
}

static void format_color(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "#%06" PRIx32, *(const uint32_t *)field);
}

static int parse_dots(const struct option *option, const char *text, void *field,
		      struct error *error)
{
	struct length length;

	if (length_parse(text, &length) < 0 || length.unit != UNIT_DOTS ||
	    length.value < option->min || length.value > option->max) {
		return error_set(error, -ERANGE, "dots, from %dpx to %dpx", option->min,
				 option->max);
	}
	*(int *)field = length.value;
	return 0;
}

static void format_dots(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%dpx", *(const int *)field);
}

static int parse_string(const struct option *option UNUSED, const char *text, void *field,
			struct error *error)
{
	int result = words_check_name(text, "", error);

	if (result < 0) {
		return error_set(error, result, "printable text of at most %d bytes",
				 NAME_SIZE - 1);
	}
	*(const char **)field = text;
	return 0;
}

static void format_string(const struct option *option UNUSED, const void *field, char *text)
{
	snprintf(text, VALUE_SIZE, "%s", *(const char *const *)field);
}

static const struct option_type as_whole = { sizeof(int), parse_whole, format_whole };
static const struct option_type as_length = { sizeof(struct length), parse_length, format_length };
static const struct option_type as_scale = { sizeof(struct scale), parse_scale, format_scale };
static const struct option_type as_time = { sizeof(int), parse_time, format_time };
static const struct option_type as_real = { sizeof(double), parse_real, format_real };
static const struct option_type as_flag = { sizeof(int), parse_flag, format_one_of };
static const struct option_type as_one_of = { sizeof(int), parse_one_of, format_one_of };
static const struct option_type as_backlight = { sizeof(int), parse_backlight, format_backlight };
static const struct option_type as_contrast = { sizeof(int), parse_contrast, format_contrast };
static const struct option_type as_color = { sizeof(uint32_t), parse_color, format_color };
static const struct option_type as_dots = { sizeof(int), parse_dots, format_dots };
static const struct option_type as_string = { sizeof(char *), parse_string, format_string };

static const char *const no_yes[] = { "no", "yes", NULL };
static const char *const off_on[] = { "off", "on", NULL };
static const char *const align_names[] = { "left", "center", "right", NULL };
static const char *const valign_names[] = { "top", "middle", "bottom", NULL };
static const char *const scroll_names[] = { "no", "loop", "bounce", NULL };
static const char *const direction_names[] = { "right", "up", NULL };
static const char *const expire_names[] = { "remove", "hide", NULL };

#define WIDGET(field) .offset = offsetof(struct widget_options, field)

const struct option widget_option_table[] = {
	{ "x", &as_length, WIDGET(x) },
	{ "y", &as_length, WIDGET(y) },
	{ "w", &as_length, WIDGET(w), .min = 1 },
	{ "h", &as_length, WIDGET(h), .min = 1 },
	{ "prio", &as_whole, WIDGET(prio), .min = -MAX_PRIO, .max = MAX_PRIO },
	{ "ttl", &as_time, WIDGET(ttl_ms), .min = 1 },
	{ "expire", &as_one_of, WIDGET(expire), .choices = expire_names },
	{ "page", &as_string, WIDGET(page) },
	{ "row", &as_string, WIDGET(row) },
	{ "overlap", &as_flag, WIDGET(overlap), .choices = no_yes },
	{ "transparent", &as_flag, WIDGET(transparent), .choices = no_yes },
	{ "keys", &as_string, WIDGET(keys) },
	{ "color", &as_color, WIDGET(colors.ink) },
	{ "background", &as_color, WIDGET(colors.ground) },
	{ "blink", &as_flag, WIDGET(blink), .choices = no_yes },
	{ "wake", &as_flag, WIDGET(wake), .choices = no_yes },
	{ "align", &as_one_of, WIDGET(align), TAKES_ALIGN, .choices = align_names },
	{ "ellipsis", &as_flag, WIDGET(ellipsis), TAKES_ALIGN, .choices = no_yes },
	{ "valign", &as_one_of, WIDGET(valign), TAKES_SCROLL, .choices = valign_names },
	{ "wrap", &as_flag, WIDGET(wrap), TAKES_WRAP, .choices = no_yes },
	{ "scroll", &as_one_of, WIDGET(scroll), TAKES_SCROLL, .choices = scroll_names },
	{ "step", &as_time, WIDGET(step_ms), TAKES_SCROLL, .min = 10 },
	{ "stride", &as_dots, WIDGET(stride), TAKES_SCROLL, .min = 1, .max = BITMAP_MAX_SIDE },
	{ "pause", &as_time, WIDGET(pause_ms), TAKES_SCROLL },
	{ "font", &as_string, WIDGET(font), TAKES_FONT },
	{ "scale", &as_scale, WIDGET(scale), TAKES_FONT, .min = 1, .max = MAX_SCALE },
	{ "invert", &as_flag, WIDGET(invert), TAKES_WRAP, .choices = no_yes },
	{ "min", &as_real, WIDGET(min), TAKES_RANGE },
	{ "max", &as_real, WIDGET(max), TAKES_RANGE },
	{ "warn", &as_real, WIDGET(warn), TAKES_RANGE },
	{ "alarm", &as_real, WIDGET(alarm), TAKES_RANGE },
	{ "label", &as_string, WIDGET(label), TAKES_RANGE },
	{ "unit", &as_string, WIDGET(unit), TAKES_RANGE },
	{ "value", &as_string, WIDGET(value), TAKES_RANGE },
	{ "dir", &as_one_of, WIDGET(direction), TAKES_DIRECTION, .choices = direction_names },
	{ "border", &as_flag, WIDGET(border), TAKES_DIRECTION, .choices = no_yes },
	{ "title", &as_string, WIDGET(title), TAKES_SELECTION },
	{ "selected", &as_whole, WIDGET(selected), TAKES_SELECTION, .max = REQUEST_MAX_BYTES },
	{ 0 },
};

#define PAGE(field) .offset = offsetof(struct page_options, field)

const struct option page_option_table[] = {
	{ "time", &as_time, PAGE(time_ms), .min = 10 },
	{ "prio", &as_whole, PAGE(prio), .min = -MAX_PRIO, .max = MAX_PRIO },
	{ "show", &as_flag, PAGE(show), .choices = no_yes },
	{ 0 },
};

#define SETTING(name) .offset = offsetof(struct settings, values[SETTING_##name])

const struct option settings_option_table[] = {
	{ "backlight", &as_backlight, SETTING(BACKLIGHT) },
	{ "contrast", &as_contrast, SETTING(CONTRAST) },
	{ "power", &as_flag, SETTING(POWER), .choices = off_on },
	{ "invert", &as_flag, SETTING(INVERT), .choices = off_on },
	{ "cursor", &as_one_of, SETTING(CURSOR), .choices = cursor_names },
	{ "cursor_x", &as_whole, SETTING(CURSOR_X), .max = LENGTH_MAX },
	{ "cursor_y", &as_whole, SETTING(CURSOR_Y), .max = LENGTH_MAX },
	{ 0 },
};

int option_set(const struct option *option, const char *value, void *target, const void *defaults,
	       struct error *error)
{
	void *field = (char *)target + option->offset;

	if (!*value) {
		memcpy(field, (const char *)defaults + option->offset, option->type->size);
		return 0;
	}
	int result = option->type->parse(option, value, field, error);

	if (result < 0) {
		return error_set(error, result, "%s=%.64s: expected %s", option->name, value,
				 error->text);
	}
	return 0;
}

void options_put(struct evbuffer *out, const struct option *table, const void *source,
		 const void *defaults)
{
	for (const struct option *option = table; option->name; option++) {
		const char *field = (const char *)source + option->offset;
		char text[VALUE_SIZE];

		if (memcmp(field, (const char *)defaults + option->offset, option->type->size) !=
		    0) {
			option->type->format(option, field, text);
			words_put_field(out, option->name, text);
		}
	}
}
