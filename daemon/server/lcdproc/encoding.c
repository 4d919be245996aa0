/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/encoding.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "text/shape.h"

#define UPPER_HALF 0x80
#define UTF8_BYTES_PER_BYTE 3

/* Codes that LCDd's table for the HD44780 gives a meaning of its own. */
#define CODE_ARROW_RIGHT 0x1A
#define CODE_ARROW_LEFT 0x1B
#define CODE_BLOCK 0xFF

/* It would take no cell, and move the rest of the row. */
#define SOFT_HYPHEN 0xAD

static int load_code_page(struct encoding *encoding, const char *name, struct error *error)
{
	iconv_t converter = iconv_open("UTF-16BE", name);

	if ((intptr_t)converter == -1) {
		return error_set(error, -ENOTSUP,
				 "the C library cannot convert from %s; install its gconv modules, "
				 "or change \"encoding\" in [lcdproc]",
				 name);
	}
	for (size_t i = 0; i < ARRAY_SIZE(encoding->upper_half); i++) {
		char byte = (char)(UPPER_HALF + i);
		uint8_t unit[2] = { 0, '?' };
		char *from = &byte;
		char *to = (char *)unit;

		iconv(converter, &from, &(size_t){ 1 }, &to, &(size_t){ sizeof(unit) });
		encoding->upper_half[i] = unit[0] << 8 | unit[1];
	}
	iconv_close(converter);
	return 0;
}

int encoding_init(struct encoding *encoding, enum lcdproc_encoding kind, struct error *error)
{
	encoding->kind = kind;
	if (kind == LCDPROC_CP1251 || kind == LCDPROC_KOI8R) {
		return load_code_page(encoding, kind == LCDPROC_CP1251 ? "CP1251" : "KOI8-R",
				      error);
	}
	for (size_t i = 0; i < ARRAY_SIZE(encoding->upper_half); i++) {
		encoding->upper_half[i] = UPPER_HALF + i;
	}
	encoding->upper_half[CODE_BLOCK - UPPER_HALF] = U'█';
	return 0;
}

static bool is_valid_utf8(const char *text)
{
	while (*text) {
		utf8proc_int32_t ch;
		utf8proc_ssize_t length =
			utf8proc_iterate((const uint8_t *)text, strnlen(text, 4), &ch);

		if (length < 1) {
			return false;
		}
		text += length;
	}
	return true;
}

bool encoding_is_utf8(const struct encoding *encoding, const char *text)
{
	return encoding->kind == LCDPROC_UTF8 ||
	       (encoding->kind == LCDPROC_AUTO && is_valid_utf8(text));
}

static int32_t decode_byte(const struct encoding *encoding, uint8_t byte)
{
	int32_t ch = byte < UPPER_HALF ? byte : encoding->upper_half[byte - UPPER_HALF];

	switch (ch) {
	case CODE_ARROW_RIGHT:
		return U'→';
	case CODE_ARROW_LEFT:
		return U'←';
	case SOFT_HYPHEN:
		return '-';
	default:
		return MAX(ch, ' ');
	}
}

struct cells encoding_decode(const struct encoding *encoding, const char *text)
{
	bool is_utf8 = encoding_is_utf8(encoding, text);
	uint8_t *utf8 = malloc(strlen(text) * UTF8_BYTES_PER_BYTE + 1);
	uint8_t *end = utf8;
	uint32_t *chars;
	size_t count;

	if (!utf8) {
		return (struct cells){ 0 };
	}
	for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++) {
		if (is_utf8 && *byte >= UPPER_HALF) {
			*end++ = *byte;
		} else {
			end += utf8proc_encode_char(decode_byte(encoding, *byte), end);
		}
	}
	*end = '\0';
	int result = text_shape((const char *)utf8, &chars, &count);

	free(utf8);
	if (result < 0) {
		return (struct cells){ 0 };
	}
	struct cells cells = { chars, 0 };

	/* A cell has no room for marks, and Unicode has line separators of its own. */
	for (size_t i = 0; i < count; i++) {
		if (!text_is_mark(chars[i])) {
			chars[cells.count++] = MAX(chars[i], ' ');
		}
	}
	return cells;
}
