/* SPDX-License-Identifier: MIT */
#include "base/color.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"

#define DIGITS 6

static const char *const names[] = {
	"black",  "white", "grey",    "red",   "green", "blue",
	"yellow", "cyan",  "magenta", "amber", NULL,
};
static const uint32_t named_colors[] = {
	COLOR_BLACK, COLOR_WHITE, 0x808080, COLOR_RED, 0x00ff00,
	0x0000ff,    0xffff00,    0x00ffff, 0xff00ff,  COLOR_AMBER,
};

int color_parse(const char *text, uint32_t *color, struct error *error)
{
	int named = parse_choice(text, names);
	size_t prefix = text[0] == '#' ? 1 : strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
	const char *digits = text + prefix;
	char list[128];

	if (named >= 0) {
		*color = named_colors[named];
		return 0;
	}
	if (!prefix || strspn(digits, "0123456789abcdefABCDEF") != DIGITS || digits[DIGITS]) {
		return error_set(error, -EINVAL, "write it as #ffb000 or 0xffb000, or use %s",
				 list_choices(names, list, sizeof(list)));
	}
	*color = (uint32_t)strtoul(digits, NULL, 16);
	return 0;
}

unsigned color_distance(uint32_t a, uint32_t b)
{
	unsigned sum = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		sum += abs((uint8_t)(a >> shift) - (uint8_t)(b >> shift));
	}
	return sum;
}
