/* SPDX-License-Identifier: MIT */
#include "common/word.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/utf8.h"

struct scanner {
	char *in;
	char *out; /* never ahead of `in`, since no escape is shorter than what it stands for */
	int result;
	char *reason;
	size_t size;
};

/* The first mistake is the one to tell. */
static void complain(struct scanner *scanner, const char *reason)
{
	if (scanner->result == 0) {
		snprintf(scanner->reason, scanner->size, "%s", reason);
	}
	scanner->result = -EINVAL;
}

static void unescape_number(struct scanner *scanner)
{
	size_t digits = *scanner->in == '{' ? strspn(scanner->in + 1, HEX_DIGITS) : 0;
	char reason[sizeof("\\u{FFFFFFFF} is not a character")];

	if (digits < 1 || digits > 6 || scanner->in[digits + 1] != '}') {
		complain(scanner, "write a character's number as in \\u{20AC}");
		return;
	}
	uint32_t character = strtoul(scanner->in + 1, NULL, 16);

	if (character == 0 || !UTF8_IS_CHARACTER(character)) {
		snprintf(reason, sizeof(reason), "\\u{%" PRIX32 "} is not a character", character);
		complain(scanner, reason);
		character = UTF8_REPLACEMENT;
	}
	scanner->in += digits + 2;
	scanner->out = utf8_put(scanner->out, character);
}

static void unescape(struct scanner *scanner)
{
	char letter = *scanner->in;

	scanner->in += letter != '\0';
	if (letter == 'u') {
		unescape_number(scanner);
		return;
	}
	if (letter != 'n' && letter != '"' && letter != '\\') {
		complain(scanner, "inside quotes a backslash goes before \", \\, n or u{HEX}");
	}
	*scanner->out++ = letter == 'n' ? '\n' : letter;
}

int word_unquote(char **line, char *reason, size_t size)
{
	struct scanner scanner = { .in = *line, .out = *line, .size = size };
	bool quoted = false;

	scanner.reason = reason;
	while (*scanner.in && (quoted || (*scanner.in != ' ' && *scanner.in != '\t'))) {
		char byte = *scanner.in++;

		if (byte == '"') {
			quoted = !quoted;
		} else if (byte == '\\' && quoted) {
			unescape(&scanner);
		} else {
			*scanner.out++ = byte;
		}
	}
	if (quoted) {
		complain(&scanner, "a quote is not closed");
	}
	*line = scanner.in + strspn(scanner.in, WORD_BLANKS);
	*scanner.out = '\0';
	return scanner.result;
}

void hex_encode(char *digits, const uint8_t *bytes, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		*digits++ = HEX_DIGITS[bytes[i] >> 4];
		*digits++ = HEX_DIGITS[bytes[i] & 0xf];
	}
}

bool hex_decode(const char *digits, uint8_t *bytes, size_t size)
{
	if (strspn(digits, HEX_DIGITS) != 2 * size || digits[2 * size]) {
		return false;
	}
	for (size_t i = 0; i < size; i++) {
		const char pair[] = { digits[2 * i], digits[2 * i + 1], '\0' };

		bytes[i] = (uint8_t)strtol(pair, NULL, 16);
	}
	return true;
}
