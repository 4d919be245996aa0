/* SPDX-License-Identifier: MIT */
#include "text/shape.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/util.h"
#include "text/stand_in.h"

#define TAB_WIDTH 4

/* No character takes in more than three marks. The bound keeps a flood of them cheap to sort. */
#define MAX_MARKS 8
#define MAX_UTF8_BYTES 4
#define MAX_DECOMPOSITION 4

enum role {
	ROLE_CELL,
	ROLE_MARK, /* joins the cell before it, or vanishes */
	ROLE_INVISIBLE,
	ROLE_CONTROL,
	ROLE_NEWLINE,
};

struct shaper {
	const uint8_t *next;
	const uint8_t *end;
	uint32_t *chars;
	size_t count;
	size_t row_start;
	bool returned; /* after a carriage return: what comes next replaces the row */
};

static bool is_printable_ascii(uint8_t byte)
{
	return byte >= ' ' && byte <= '~';
}

static enum role role_of(uint32_t ch)
{
	bool hangul_vowel_or_final = ch >= 0x1160 && ch <= 0x11FF;
	bool skin_tone = ch >= 0x1F3FB && ch <= 0x1F3FF;

	switch (utf8proc_category((utf8proc_int32_t)ch)) {
	case UTF8PROC_CATEGORY_MN:
	case UTF8PROC_CATEGORY_MC:
	case UTF8PROC_CATEGORY_ME:
		return ROLE_MARK;
	case UTF8PROC_CATEGORY_CF:
		return ROLE_INVISIBLE;
	case UTF8PROC_CATEGORY_CC:
		return ch == '\n' ? ROLE_NEWLINE : ROLE_CONTROL;
	case UTF8PROC_CATEGORY_ZL:
	case UTF8PROC_CATEGORY_ZP:
		return ROLE_NEWLINE;
	default:
		return hangul_vowel_or_final || skin_tone ? ROLE_MARK : ROLE_CELL;
	}
}

/* Each byte of a broken sequence counts as a character: it was one in some other encoding. */
static uint32_t take_char(struct shaper *shaper)
{
	utf8proc_int32_t ch;
	utf8proc_ssize_t length = utf8proc_iterate(shaper->next, shaper->end - shaper->next, &ch);

	shaper->next += MAX(length, 1);
	return length > 0 ? (uint32_t)ch : REPLACEMENT_CHARACTER;
}

/* The first character of the NFC of `base` and `marks`. The rest are marks that do not compose. */
static uint32_t compose(uint32_t base, const uint32_t *marks, size_t mark_count)
{
	const utf8proc_option_t nfc = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
	utf8proc_uint8_t utf8[(1 + MAX_MARKS) * MAX_UTF8_BYTES];
	utf8proc_int32_t parts[(1 + MAX_MARKS) * MAX_DECOMPOSITION];
	utf8proc_ssize_t length = utf8proc_encode_char((utf8proc_int32_t)base, utf8);

	for (size_t i = 0; i < mark_count; i++) {
		length += utf8proc_encode_char((utf8proc_int32_t)marks[i], utf8 + length);
	}
	length = utf8proc_decompose(utf8, length, parts, ARRAY_SIZE(parts), nfc);
	if (length < 1 || length > (utf8proc_ssize_t)ARRAY_SIZE(parts) ||
	    utf8proc_normalize_utf32(parts, length, nfc) < 1) {
		return base;
	}
	return (uint32_t)parts[0];
}

/* Takes the run of marks that `first` begins, and composes it into the last cell. */
static void attach_marks(struct shaper *shaper, uint32_t first)
{
	uint32_t marks[MAX_MARKS] = { first };
	size_t count = 1;

	while (shaper->next < shaper->end) {
		const uint8_t *start = shaper->next;
		uint32_t ch = take_char(shaper);

		if (role_of(ch) != ROLE_MARK) {
			shaper->next = start;
			break;
		}
		if (count < MAX_MARKS) {
			marks[count++] = ch;
		}
	}
	if (shaper->count > shaper->row_start && !shaper->returned) {
		uint32_t *last = &shaper->chars[shaper->count - 1];

		*last = compose(*last, marks, count);
	}
}

static void put(struct shaper *shaper, uint32_t ch)
{
	if (shaper->returned) {
		shaper->count = shaper->row_start;
		shaper->returned = false;
	}
	shaper->chars[shaper->count++] = ch;
}

static void put_control(struct shaper *shaper, uint32_t ch)
{
	if (ch == '\r') {
		shaper->returned = true;
	} else if (ch == '\t') {
		do {
			put(shaper, ' ');
		} while ((shaper->count - shaper->row_start) % TAB_WIDTH != 0);
	} else {
		put(shaper, REPLACEMENT_CHARACTER);
	}
}

static bool decomposes(uint32_t ch)
{
	return utf8proc_get_property((utf8proc_int32_t)ch)->decomp_seqindex != UINT16_MAX;
}

static void shape_char(struct shaper *shaper, uint32_t ch)
{
	switch (role_of(ch)) {
	case ROLE_CELL:
		/* NFC changes some characters even alone: the ohm sign becomes an omega. */
		put(shaper, decomposes(ch) ? compose(ch, NULL, 0) : ch);
		break;
	case ROLE_MARK:
		attach_marks(shaper, ch);
		break;
	case ROLE_INVISIBLE:
		break;
	case ROLE_CONTROL:
		put_control(shaper, ch);
		break;
	case ROLE_NEWLINE:
		shaper->returned = false;
		put(shaper, '\n');
		shaper->row_start = shaper->count;
		break;
	}
}

int text_shape(const char *utf8, uint32_t **chars, size_t *count)
{
	size_t length = strlen(utf8);
	size_t capacity = length + 1;

	for (const char *tab = strchr(utf8, '\t'); tab; tab = strchr(tab + 1, '\t')) {
		capacity += TAB_WIDTH - 1;
	}
	struct shaper shaper = {
		.next = (const uint8_t *)utf8,
		.end = (const uint8_t *)utf8 + length,
		.chars = reallocarray(NULL, capacity, sizeof(uint32_t)),
	};

	if (!shaper.chars) {
		return -ENOMEM;
	}
	while (shaper.next < shaper.end) {
		if (is_printable_ascii(*shaper.next)) {
			put(&shaper, *shaper.next++);
		} else {
			shape_char(&shaper, take_char(&shaper));
		}
	}
	*chars = shaper.chars;
	*count = shaper.count;
	return 0;
}
