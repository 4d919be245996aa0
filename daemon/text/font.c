/* SPDX-License-Identifier: MIT */
#include "text/font.h"

#include <stdlib.h>
#include <string.h>

#include "common/text/tables.h"
#include "text/stand_in.h"

const struct pattern *font_find(uint32_t ch)
{
	if (ch >= ' ' && ch <= '~') {
		return &font_patterns[ch - ' '];
	}
	int index = table_find(font_chars, font_char_count, ch);

	return index < 0 ? NULL : &font_patterns[index];
}

const struct pattern *font_pattern(uint32_t ch)
{
	const struct pattern *pattern;

	while (!(pattern = font_find(ch))) {
		ch = stand_in_for(ch);
	}
	return pattern;
}

static int compare_with_entry(const void *pattern, const void *entry)
{
	return memcmp(pattern, &font_patterns[*(const uint16_t *)entry], sizeof(struct pattern));
}

uint32_t font_recognize(const struct pattern *pattern)
{
	const uint16_t *entry = bsearch(pattern, font_by_pattern, font_pattern_count,
					sizeof(*entry), compare_with_entry);

	return entry ? font_chars[*entry] : 0;
}
