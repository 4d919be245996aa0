/* SPDX-License-Identifier: MIT */
#include "common/parse.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"

static const struct {
	const char *name;
	double us;
} units[] = {
	{ "us", 1 }, { "ms", 1e3 }, { "s", 1e6 }, { "m", 60e6 }, { "h", 3600e6 },
};

static bool is_digit(char byte)
{
	return byte >= '0' && byte <= '9';
}

int parse_int(const char *text, int64_t min, int64_t max, int64_t *value)
{
	const char *digits = text + (*text == '-' || *text == '+');
	bool hex = strncasecmp(digits, "0x", 2) == 0;

	digits += hex ? 2 : 0;
	if (!*digits || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789")]) {
		return -EINVAL;
	}
	errno = 0;
	long long parsed = strtoll(text, NULL, hex ? 16 : 10);

	if (errno || parsed < min || parsed > max) {
		return -ERANGE;
	}
	*value = parsed;
	return 0;
}

int parse_pair(const char *text, int min, int max, int *first, int *second)
{
	const char *cross = strchr(text, 'x');
	int64_t values[2] = { 0 };
	char head[32];

	if (!cross) {
		return -EINVAL;
	}
	snprintf(head, sizeof(head), "%.*s", (int)(cross - text), text);
	int result = parse_int(head, min, max, &values[0]);

	result = result < 0 ? result : parse_int(cross + 1, min, max, &values[1]);
	*first = (int)values[0];
	*second = (int)values[1];
	return result;
}

/*
 * Up to 15 digits and their power of ten are exact in a double, so one division rounds as strtod()
 * does. That is far more work, and would also take blanks, hex and nan.
 */
const char *scan_number(const char *text, double *value)
{
	const char *end = text;
	double digits = 0;
	double scale = 1;
	char *rest;

	for (bool has_point = false; is_digit(*end) || (*end == '.' && !has_point); end++) {
		digits = *end == '.' ? digits : 10 * digits + (*end - '0');
		scale *= has_point ? 10 : 1;
		has_point |= *end == '.';
	}
	if (is_digit(*text) && end - text <= DBL_DIG && (unsigned char)*end <= ' ') {
		*value = digits / scale;
		return end;
	}
	*value = strtod(text, &rest);
	return rest == text || rest > text + strspn(text, "0123456789+-.eE") ? NULL : rest;
}

int parse_number(const char *text, double *value)
{
	double parsed;
	const char *rest = scan_number(text, &parsed);

	if (!rest || *rest) {
		return -EINVAL;
	}
	if (!isfinite(parsed)) {
		return -ERANGE;
	}
	*value = parsed;
	return 0;
}

int parse_percent(const char *text, int *percent)
{
	size_t length = strlen(text);
	char digits[32];
	double number;

	if (length == 0 || length > sizeof(digits) || text[length - 1] != '%') {
		return -EINVAL;
	}
	memcpy(digits, text, length - 1);
	digits[length - 1] = '\0';
	if (parse_number(digits, &number) < 0) {
		return -EINVAL;
	}
	if (number < 0 || number > 100) {
		return -ERANGE;
	}
	*percent = (int)(number * 2 + 1) / 2;
	return 0;
}

int parse_duration_us(const char *text, int64_t min_us, int64_t max_us, int64_t *value_us)
{
	double count;
	const char *unit = scan_number(text, &count);

	for (size_t i = 0; unit && i < ARRAY_SIZE(units); i++) {
		if (strcasecmp(unit + strspn(unit, " "), units[i].name) != 0) {
			continue;
		}
		double us = count * units[i].us + 0.5; /* the cast below then rounds it */

		if (us < (double)min_us || us >= (double)max_us + 1) {
			return -ERANGE;
		}
		*value_us = (int64_t)us;
		return 0;
	}
	return -EINVAL;
}

int parse_bool(const char *text, bool *value)
{
	static const char *const names[] = { "no",   "yes", "off", "on", "false",
					     "true", "0",   "1",   NULL };
	int index = parse_choice(text, names);

	if (index < 0) {
		return -EINVAL;
	}
	*value = index % 2;
	return 0;
}

int parse_choice(const char *text, const char *const *names)
{
	for (int i = 0; names[i]; i++) {
		if (strcasecmp(text, names[i]) == 0) {
			return i;
		}
	}
	return -ERANGE;
}

const char *list_choices(const char *const *names, char *buffer, size_t size)
{
	size_t used = 0;

	buffer[0] = '\0';
	for (size_t i = 0; names[i] && used < size; i++) {
		const char *separator = names[i + 1] ? ", " : " or ";

		used += snprintf(buffer + used, size - used, "%s%s", i ? separator : "", names[i]);
	}
	return buffer;
}
