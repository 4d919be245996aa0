/* SPDX-License-Identifier: MIT */
#include "config/spelling.h"

#include <ctype.h>
#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "common/bom.h"

#define MAX_WORD 32

static const char *const blanks[] = {
	" ", "\t", "\f", "\u00a0", "\u2007", "\u2009", "\u200b", "\u202f", "\u3000", "\ufeff",
};

static const struct {
	const char *twins;
	char ascii;
} look_alikes[] = {
	{ "А", 'A' },  { "В", 'B' },  { "С", 'C' },
	{ "Е", 'E' },  { "Н", 'H' },  { "К", 'K' },
	{ "М", 'M' },  { "О", 'O' },  { "Р", 'P' },
	{ "Т", 'T' },  { "Х", 'X' },  { "а", 'a' },
	{ "в", 'b' },  { "с", 'c' },  { "е", 'e' },
	{ "н", 'h' },  { "к", 'k' },  { "м", 'm' },
	{ "о", 'o' },  { "р", 'p' },  { "т", 't' },
	{ "х×", 'x' }, { "µμ", 'u' }, { "\u2010\u2011\u2012\u2013\u2014\u2015\u2212", '-' },
};

/* A configuration starts with ASCII, so without a mark the zero bytes tell the encoding. */
static const char *wide_encoding(const uint8_t *bytes, size_t size)
{
	const struct bom *bom = bom_find(bytes, size, false);

	if (bom->unit_size > 1) {
		return bom->encoding;
	}
	if (size >= 2 && !bytes[0] != !bytes[1]) {
		return bytes[0] ? "UTF-16LE" : "UTF-16BE";
	}
	return NULL;
}

ssize_t spelling_convert(const char *encoding, const void *bytes, size_t size, char *text,
			 size_t room)
{
	iconv_t converter = iconv_open("UTF-8", encoding);
	char *in = (char *)bytes;
	char *out = text;

	if ((intptr_t)converter == -1) {
		return -1;
	}
	size_t result = iconv(converter, &in, &size, &out, &room);

	iconv_close(converter);
	return result == (size_t)-1 ? -1 : out - text;
}

int spelling_decode(const void *bytes, size_t size, char **text, struct error *error)
{
	const char *encoding = wide_encoding(bytes, size);
	size_t room = 2 * size;
	char *decoded = calloc(room + 1, 1);
	ssize_t length = size;

	if (!decoded) {
		return error_no_memory(error);
	}
	if (encoding) {
		length = spelling_convert(encoding, bytes, size, decoded, room);
	} else if (size) {
		memcpy(decoded, bytes, size);
	}
	/* DOS editors end a file with Ctrl-Z. */
	if (length > 0 && decoded[length - 1] == '\x1a') {
		decoded[--length] = '\0';
	}
	if (length < 0 || strlen(decoded) != (size_t)length) {
		free(decoded);
		return error_set(error, -EINVAL, "this is not a text file; save it as UTF-8");
	}
	*text = decoded;
	return 0;
}

size_t spelling_blank_length(const char *text)
{
	for (size_t i = 0; i < ARRAY_SIZE(blanks); i++) {
		if (*text == *blanks[i] && strncmp(text, blanks[i], strlen(blanks[i])) == 0) {
			return strlen(blanks[i]);
		}
	}
	return 0;
}

char *spelling_trim(char *text)
{
	while (spelling_blank_length(text)) {
		text += spelling_blank_length(text);
	}
	char *end = text;

	for (char *next = text; *next;) {
		size_t blank = spelling_blank_length(next);

		next += MAX(blank, 1);
		end = blank ? end : next;
	}
	*end = '\0';
	return text;
}

char *spelling_next_line(char **text)
{
	char *line = *text;
	char *end = line + strcspn(line, "\r\n");

	*text = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
	*end = '\0';
	return spelling_trim(line);
}

/* Returns the length of the first character of `text`, and its ASCII twin if it has one. */
static size_t fold_one(const char *text, char *ascii)
{
	size_t length = spelling_blank_length(text);

	if (length) {
		*ascii = ' ';
		return length;
	}
	length = (*text & 0xe0) == 0xc0 ? 2 : (*text & 0xf0) == 0xe0 ? 3 : 0;
	for (size_t i = 0; length && i < ARRAY_SIZE(look_alikes); i++) {
		const char *twins = look_alikes[i].twins;

		if (strnlen(text, length) == length && memmem(twins, strlen(twins), text, length)) {
			*ascii = look_alikes[i].ascii;
			return length;
		}
	}
	*ascii = *text;
	return 1;
}

void spelling_fold(char *text)
{
	const char *in = text;

	while (*in) {
		in += fold_one(in, text++);
	}
	*text = '\0';
}

/* Letters added, dropped, changed or swapped with a neighbour. */
static size_t count_slips(const char *a, const char *b)
{
	size_t a_length = strnlen(a, MAX_WORD);
	size_t b_length = strnlen(b, MAX_WORD);
	size_t slips[MAX_WORD + 1][MAX_WORD + 1] = { 0 };

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				slips[i][j] = i + j;
				continue;
			}
			size_t changed = tolower((uint8_t)a[i - 1]) != tolower((uint8_t)b[j - 1]);
			size_t least = MIN(slips[i - 1][j], slips[i][j - 1]) + 1;

			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
				least = MIN(least, slips[i - 2][j - 2] + 1);
			}
			slips[i][j] = MIN(least, slips[i - 1][j - 1] + changed);
		}
	}
	return slips[a_length][b_length];
}

const char *spelling_nearest(const char *word, const char *const *names)
{
	const char *nearest = NULL;
	size_t limit = 2 + strlen(word) / 5;

	for (size_t i = 0; names[i]; i++) {
		size_t slips = count_slips(word, names[i]);

		if (slips < limit) {
			nearest = names[i];
			limit = slips;
		}
	}
	return nearest;
}
