/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/encoding.h"

#include <iconv.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "common/utf8.h"
#include "text/shape.h"

#define UPPER_HALF 0x80
#define UTF8_BYTES_PER_BYTE 3
#define MOST_CHARS_PER_BYTE 4 /* in TSCII */

/* Codes that LCDd's table for the HD44780 gives a meaning of its own. */
#define CODE_ARROW_RIGHT 0x1A
#define CODE_ARROW_LEFT 0x1B
#define CODE_BLOCK 0xFF

/* Below it are the glyph slots, which are not the client's to use. */
#define FIRST_ROM_CODE 0x10

/* It would take no cell, and move the rest of the row. */
#define SOFT_HYPHEN 0xAD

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
	return encoding->kind == ENCODING_UTF8 ||
	       (encoding->kind == ENCODING_AUTO && is_valid_utf8(text));
}

/* Returns UTF-8, with ? for each byte that means nothing, or NULL without memory. */
static char *convert(const char *name, const char *text)
{
	size_t left = strlen(text);
	size_t room = left * MOST_CHARS_PER_BYTE * UTF8_BYTES_PER_BYTE;
	iconv_t converter = iconv_open("UTF-8", name);
	char *in = (char *)text;

	if ((intptr_t)converter == -1) {
		return NULL;
	}
	char *utf8 = malloc(room + 1);
	char *out = utf8;

	if (utf8) {
		while (iconv(converter, &in, &left, &out, &room) == (size_t)-1 && left && room) {
			*out++ = '?';
			room--;
			in++;
			left--;
		}
		/* It may be holding a letter back, in case an accent follows. */
		iconv(converter, NULL, NULL, &out, &room);
		*out = '\0';
	}
	iconv_close(converter);
	return utf8;
}

static uint32_t translate(uint32_t ch)
{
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

/* For any encoding but raw. NULL without memory. */
static char *to_utf8(const struct encoding *encoding, const char *text)
{
	bool is_utf8 = encoding_is_utf8(encoding, text);
	bool converts = encoding->kind == ENCODING_ICONV;
	char *converted = converts ? convert(encoding->name, text) : NULL;
	const char *in = converts ? converted : text;
	char *utf8 = in ? malloc(strlen(in) * UTF8_BYTES_PER_BYTE + 1) : NULL;

	for (char *end = utf8; end && (*end = *in);) {
		uint8_t byte = *in;

		if (converts) {
			end = utf8_put(end, translate(utf8_next(&in)));
			continue;
		}
		end = is_utf8 && byte >= UPPER_HALF
			      ? end + 1
			      : utf8_put(end, byte == CODE_BLOCK ? U'█' : translate(byte));
		in++;
	}
	free(converted);
	return utf8;
}

static struct cells decode_raw(enum rom rom, const char *text)
{
	size_t count = strlen(text);
	uint32_t *chars = calloc(count + 1, sizeof(*chars));

	for (size_t i = 0; chars && i < count; i++) {
		uint8_t code = text[i];
		uint32_t known = code < FIRST_ROM_CODE ? ' ' : rom_decode(rom, code);

		chars[i] = known ? known : (uint32_t)ROM_RAW + code;
	}
	return (struct cells){ chars, chars ? (int)count : 0 };
}

struct cells encoding_decode(const struct encoding *encoding, const char *text)
{
	if (encoding->kind == ENCODING_RAW) {
		return decode_raw(encoding->rom, text);
	}
	char *utf8 = to_utf8(encoding, text);
	uint32_t *chars;
	size_t count;
	int result = utf8 ? text_shape(utf8, &chars, &count) : -ENOMEM;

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
