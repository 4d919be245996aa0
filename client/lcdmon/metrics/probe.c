/* SPDX-License-Identifier: MIT */
#include "probe.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

bool probe_fail(struct probe *probe, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(probe->reading.error, sizeof(probe->reading.error), format, args);
	va_end(args);
	return false;
}

FILE *probe_open(struct probe *probe, const char *path)
{
	char *whole = tool_format("%s%s", probe->settings.root, path);
	FILE *file = fopen(whole, "re");

	if (!file) {
		probe_fail(probe, "cannot read %s: %s", whole, strerror(errno));
	}
	free(whole);
	return file;
}

int scan_numbers(const char *text, double *numbers, int most)
{
	int count = 0;

	for (char *end; count < most; text = end) {
		double number = strtod(text, &end);

		if (end == text || !isfinite(number) || fabs(number) >= 0x1p64) {
			break;
		}
		numbers[count++] = number;
	}
	return count;
}

int decimals_for(double value)
{
	return (fabs(value) < 9.995) + (fabs(value) < 99.95);
}

void reading_set_percentage(struct reading *reading, double part, double whole)
{
	reading->value = whole > 0 ? fmax(0, fmin(100 * part / whole, 100)) : 0;
	reading->full = 100;
	snprintf(reading->digits, BRIEF_SIZE, "%.0f", reading->value);
	snprintf(reading->text, TEXT_SIZE, "%s%%", reading->digits);
}

void text_append(char *text, size_t size, const char *more, size_t length)
{
	size_t used = strlen(text);

	length = strnlen(more, MIN(length, size - used - 1));
	while (length > 0 && (more[length] & 0xc0) == 0x80) {
		length--;
	}
	memcpy(text + used, more, length);
	text[used + length] = '\0';
}
