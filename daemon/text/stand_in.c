/* SPDX-License-Identifier: MIT */
#include "text/stand_in.h"

#include <utf8proc.h>

#include "common/text/tables.h"
#include "common/util.h"

#define LAST_CODE_POINT 0x10FFFF

static bool is_greek_or_cyrillic(uint32_t ch)
{
	return ch >= 0x370 && ch <= 0x52F;
}

static bool is_letter(uint32_t ch)
{
	utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)ch);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* A letter without its marks, or the plain form of a wide, raised or styled character; or `ch`. */
static uint32_t plain_form(uint32_t ch)
{
	/* On a symbol a mark changes the meaning: ∉ must not become ∈. */
	utf8proc_option_t options =
		UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT | (is_letter(ch) ? UTF8PROC_STRIPMARK : 0);
	utf8proc_int32_t parts[2];
	int boundary = 0;

	if (ch > LAST_CODE_POINT ||
	    utf8proc_decompose_char((utf8proc_int32_t)ch, parts, ARRAY_SIZE(parts), options,
				    &boundary) != 1) {
		return ch;
	}
	return (uint32_t)parts[0];
}

uint32_t stand_in_for(uint32_t ch)
{
	int index = table_find(stand_in_from, stand_in_count, ch);

	if (index >= 0) {
		return stand_in_to[index];
	}
	uint32_t plain = plain_form(ch);

	/* The table leads from wide kana to narrow, and Unicode would lead back. */
	index = table_find(stand_in_from, stand_in_count, plain);
	return plain == ch || (index >= 0 && stand_in_to[index] == ch) ? '?' : plain;
}

uint32_t stand_in_capital(uint32_t ch)
{
	if (!is_greek_or_cyrillic(ch)) {
		return 0;
	}
	uint32_t capital = (uint32_t)utf8proc_toupper((utf8proc_int32_t)ch);

	return capital == ch ? 0 : capital;
}

bool stand_in_is_close(uint32_t ch, uint32_t stand_in)
{
	return is_letter(ch) && is_letter(stand_in) &&
	       is_greek_or_cyrillic(ch) == is_greek_or_cyrillic(stand_in);
}
