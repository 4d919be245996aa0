/* SPDX-License-Identifier: MIT */
#include "common/level.h"

#include <string.h>

#include "common/parse.h"
#include "common/util.h"

const char *const backlight_names[] = { "off", "half", "on", NULL };

const char *backlight_name(int percent)
{
	return backlight_names[MAX(level_of(percent, ARRAY_SIZE(backlight_names) - 1),
				   percent > 0)];
}

int level_round(int percent, int count)
{
	return count ? percent_of(level_of(percent, count), count) : percent;
}

int level_parse(const char *text, int count, int *percent)
{
	int64_t level;

	if (strchr(text, '%')) {
		return parse_percent(text, percent);
	}
	int result = parse_int(text, 0, count - 1, &level);

	if (result == 0) {
		*percent = percent_of((int)level, count);
	}
	return result;
}
