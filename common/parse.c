/* SPDX-License-Identifier: MIT */
#include "common/parse.h"

#include <errno.h>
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

/* Returns what follows the number, or NULL. strtod alone would also take blanks, hex and nan. */
static const char *scan_number(const char *text, double *value)
{
	char *end;

	*value = strtod(text, &end);
	return end == text || end > text + strspn(text, "0123456789+-.eE") ? NULL : end;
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
