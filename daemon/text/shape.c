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

#define FIRST_MARK 0x300
#define FIRST_KANA 0x3041
#define LAST_KANA 0x30FF
#define VOICED_MARK 0x3099
#define SEMI_VOICED_MARK 0x309A

/* No script stacks eight marks. The bound keeps a flood of them cheap to sort and to draw. */
#define LETTER_MAX_CHARS (1 + 8)
#define MAX_UTF8_BYTES 4

enum role {
	ROLE_CELL,
	ROLE_MARK, /* joins the letter before it */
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
	size_t column;
	size_t letter_length; /* the last characters, while more marks may join them */
	bool returned;        /* after a carriage return: what comes next replaces the row */
};

static enum role role_of(uint32_t ch)
{
	if (ch >= ' ' && ch <= '~') {
		return ROLE_CELL;
	}
	const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)ch);
	bool hangul_vowel_or_final = ch >= 0x1160 && ch <= 0x11FF;
	bool skin_tone = ch >= 0x1F3FB && ch <= 0x1F3FF;

	switch (property->category) {
	case UTF8PROC_CATEGORY_MN:
	case UTF8PROC_CATEGORY_MC:
	case UTF8PROC_CATEGORY_ME:
		/* Some fonts would draw a variation selector as its name in a box. */
		if (property->ignorable) {
			return ROLE_INVISIBLE;
		}
		return text_is_voicing(ch) ? ROLE_CELL : ROLE_MARK;
	case UTF8PROC_CATEGORY_CF:
		return ROLE_INVISIBLE;
	case UTF8PROC_CATEGORY_CC:
		return ch == '\n' ? ROLE_NEWLINE : ROLE_CONTROL;
	case UTF8PROC_CATEGORY_ZL:
	case UTF8PROC_CATEGORY_ZP:
		return ROLE_NEWLINE;
	default:
		if (skin_tone) {
			return ROLE_INVISIBLE;
		}
		return hangul_vowel_or_final ? ROLE_MARK : ROLE_CELL;
	}
}

bool text_is_mark(uint32_t ch)
{
	/* Layout asks this of every character, so Latin, Greek and Cyrillic need no look-up. */
	return ch >= FIRST_MARK && (ch < U'Ͱ' || ch > U'ҁ') && role_of(ch) == ROLE_MARK;
}

bool text_is_voicing(uint32_t ch)
{
	return ch == VOICED_MARK || ch == SEMI_VOICED_MARK;
}

uint32_t text_voice(uint32_t kana, uint32_t voicing)
{
	utf8proc_int32_t parts[] = { (utf8proc_int32_t)kana, (utf8proc_int32_t)voicing };

	if (utf8proc_normalize_utf32(parts, ARRAY_SIZE(parts), UTF8PROC_COMPOSE) != 1) {
		return 0;
	}
	return (uint32_t)parts[0];
}

int text_take_apart(uint32_t ch, uint32_t parts[TEXT_MAX_PARTS])
{
	return (int)utf8proc_decompose_char((utf8proc_int32_t)ch, (utf8proc_int32_t *)parts,
					    TEXT_MAX_PARTS, UTF8PROC_DECOMPOSE, NULL);
}

static bool decomposes(uint32_t ch)
{
	return ch > '~' &&
	       utf8proc_get_property((utf8proc_int32_t)ch)->decomp_seqindex != UINT16_MAX;
}

/* Each byte of a broken sequence counts as a character: it was one in some other encoding. */
static uint32_t take_char(struct shaper *shaper)
{
	if (*shaper->next <= '~') {
		return *shaper->next++;
	}
	utf8proc_int32_t ch;
	utf8proc_ssize_t length = utf8proc_iterate(shaper->next, shaper->end - shaper->next, &ch);

	shaper->next += MAX(length, 1);
	return length > 0 ? (uint32_t)ch : REPLACEMENT_CHARACTER;
}

/* Rewrites the open letter in NFC. Marks that do not compose stay behind it. */
static void normalize_letter(struct shaper *shaper)
{
	const utf8proc_option_t nfc = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
	utf8proc_uint8_t utf8[LETTER_MAX_CHARS * MAX_UTF8_BYTES];
	utf8proc_int32_t parts[LETTER_MAX_CHARS * TEXT_MAX_PARTS];
	uint32_t *letter = shaper->chars + shaper->count - shaper->letter_length;
	size_t count = shaper->letter_length;
	utf8proc_ssize_t length = 0;

	for (size_t i = 0; i < count; i++) {
		length += utf8proc_encode_char((utf8proc_int32_t)letter[i], utf8 + length);
	}
	length = utf8proc_decompose(utf8, length, parts, ARRAY_SIZE(parts), nfc);
	if (length > 0 && length <= (utf8proc_ssize_t)ARRAY_SIZE(parts)) {
		length = utf8proc_normalize_utf32(parts, length, nfc);
		length = MIN(length, LETTER_MAX_CHARS);
		memcpy(letter, parts, length * sizeof(*letter));
		shaper->count += length - count;
	}
}

static inline void close_letter(struct shaper *shaper)
{
	/* NFC changes some characters even alone: the ohm sign becomes an omega. */
	if (shaper->letter_length > 1 ||
	    (shaper->letter_length == 1 && decomposes(shaper->chars[shaper->count - 1]))) {
		normalize_letter(shaper);
	}
	shaper->letter_length = 0;
}

static inline void put(struct shaper *shaper, uint32_t ch)
{
	close_letter(shaper);
	if (shaper->returned) {
		shaper->count = shaper->row_start;
		shaper->column = 0;
		shaper->returned = false;
	}
	shaper->chars[shaper->count++] = ch;
	shaper->column++;
}

/* Takes a voiced kana apart, as all but a font file must show it. */
static void put_letter(struct shaper *shaper, uint32_t ch)
{
	uint32_t parts[TEXT_MAX_PARTS];

	if (ch >= FIRST_KANA && ch <= LAST_KANA && text_take_apart(ch, parts) == 2) {
		put(shaper, parts[0]);
		ch = parts[1];
	}
	put(shaper, ch);
	shaper->letter_length = !text_is_voicing(ch);
}

static void put_mark(struct shaper *shaper, uint32_t ch)
{
	if (shaper->letter_length > 0 && shaper->letter_length < LETTER_MAX_CHARS) {
		shaper->chars[shaper->count++] = ch;
		shaper->letter_length++;
	}
}

static void put_control(struct shaper *shaper, uint32_t ch)
{
	if (ch == '\r') {
		close_letter(shaper);
		shaper->returned = true;
	} else if (ch == '\t') {
		do {
			put(shaper, ' ');
		} while (shaper->column % TAB_WIDTH != 0);
	} else {
		put(shaper, REPLACEMENT_CHARACTER);
	}
}

static void shape_char(struct shaper *shaper, uint32_t ch)
{
	switch (role_of(ch)) {
	case ROLE_CELL:
		put_letter(shaper, ch);
		break;
	case ROLE_MARK:
		put_mark(shaper, ch);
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
		shaper->column = 0;
		break;
	}
}

int text_shape(const char *utf8, uint32_t **chars, size_t *count)
{
	size_t length = strlen(utf8);
	/* Even taken apart, a letter has no more characters than it had bytes. */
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
		shape_char(&shaper, take_char(&shaper));
	}
	close_letter(&shaper);
	*chars = shaper.chars;
	*count = shaper.count;
	return 0;
}
