/* SPDX-License-Identifier: MIT */
#include "server/native/words.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "scene/item.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"
#define REPLACEMENT 0xFFFD

/* The escape is never shorter than its UTF-8, so this can write where it reads. */
static int unescape_code_point(char **in, char **out, struct error *error)
{
	size_t digits = **in == '{' ? strspn(*in + 1, HEX_DIGITS) : 0;

	if (digits < 1 || digits > 6 || (*in)[digits + 1] != '}') {
		return error_set(error, -EINVAL, "write a character's number as in \\u{20AC}");
	}
	int32_t ch = (int32_t)strtol(*in + 1, NULL, 16);

	if (ch == 0 || !utf8proc_codepoint_valid(ch)) {
		return error_set(error, -EINVAL, "\\u{%X} is not a character", ch);
	}
	*in += digits + 2;
	*out += utf8proc_encode_char(ch, (uint8_t *)*out);
	return 0;
}

static int unescape(char **in, char **out, struct error *error)
{
	char letter = *(*in)++;

	if (letter == 'u') {
		return unescape_code_point(in, out, error);
	}
	if (letter != 'n' && letter != '"' && letter != '\\') {
		return error_set(error, -EINVAL,
				 "inside quotes a backslash goes before \", \\, n or u{HEX}");
	}
	*(*out)++ = letter == 'n' ? '\n' : letter;
	return 0;
}

/* Unquotes the word at `*in` where it stands, and moves `*in` past it. */
static int take_word(char **in, struct error *error)
{
	char *out = *in;
	bool quoted = false;

	while (**in && (quoted || (**in != ' ' && **in != '\t'))) {
		char byte = *(*in)++;

		if (byte == '"') {
			quoted = !quoted;
		} else if (byte != '\\' || !quoted) {
			*out++ = byte;
		} else if (unescape(in, &out, error) < 0) {
			return -EINVAL;
		}
	}
	*in += **in != '\0';
	*out = '\0';
	return quoted ? error_set(error, -EINVAL, "a quote is not closed") : 0;
}

int words_split(struct words *words, char *line, size_t length, struct error *error)
{
	if (strlen(line) != length) {
		return error_set(error, -EINVAL, "the line holds a NUL byte");
	}
	for (words->count = 0; *(line += strspn(line, " \t"));) {
		if (words->count == MAX_WORDS) {
			return error_set(error, -EINVAL,
					 "more than %d words; put text with blanks in quotes",
					 MAX_WORDS);
		}
		words->word[words->count++] = line;
		if (take_word(&line, error) < 0) {
			return -EINVAL;
		}
	}
	return 0;
}

int words_check_name(const char *name, const char *what, struct error *error)
{
	size_t length = strlen(name);
	char printable[NAME_SIZE];

	if (length >= NAME_SIZE) {
		return error_set(error, -ENOSPC, "%s may have at most %d bytes", what,
				 NAME_SIZE - 1);
	}
	memcpy(printable, name, length + 1);
	make_printable(printable);
	if (length == 0 || strcmp(printable, name) != 0) {
		return error_set(error, -EINVAL, "%s must be printable UTF-8, and not empty", what);
	}
	return 0;
}

int words_decode_hex(const char *hex, uint8_t *bytes, size_t size, struct error *error)
{
	if (hex[strspn(hex, HEX_DIGITS)]) {
		return error_set(error, -EINVAL, "the dots must be hex digits alone");
	}
	if (strlen(hex) != 2 * size) {
		return error_set(error, -EINVAL, "the dots need %zu hex digits, not %zu", 2 * size,
				 strlen(hex));
	}
	for (size_t i = 0; i < size; i++) {
		const char pair[] = { hex[2 * i], hex[2 * i + 1], '\0' };

		bytes[i] = (uint8_t)strtol(pair, NULL, 16);
	}
	return 0;
}

/* Collects small pieces, since an evbuffer takes them slowly. */
struct quoter {
	struct evbuffer *out;
	size_t used;
	char bytes[256];
};

static void quote_char(struct quoter *quoter, uint32_t ch)
{
	if (quoter->used > sizeof(quoter->bytes) - sizeof("\\u{10FFFF}\"")) {
		evbuffer_add(quoter->out, quoter->bytes, quoter->used);
		quoter->used = 0;
	}
	char *at = quoter->bytes + quoter->used;

	if (ch == '"' || ch == '\\' || ch == '\n') {
		at[0] = '\\';
		at[1] = ch == '\n' ? 'n' : (char)ch;
		quoter->used += 2;
	} else if (is_control(ch)) {
		quoter->used += sprintf(at, "\\u{%X}", ch);
	} else {
		quoter->used += utf8proc_encode_char((int32_t)ch, (uint8_t *)at);
	}
}

static void close_quote(struct quoter *quoter)
{
	quoter->bytes[quoter->used++] = '"';
	evbuffer_add(quoter->out, quoter->bytes, quoter->used);
}

void words_put_chars(struct evbuffer *out, const uint32_t *chars, size_t count)
{
	struct quoter quoter = { out, 1, "\"" };

	for (size_t i = 0; i < count; i++) {
		quote_char(&quoter, chars[i]);
	}
	close_quote(&quoter);
}

void words_put_string(struct evbuffer *out, const char *text)
{
	struct quoter quoter = { out, 1, "\"" };

	for (const char *end = text + strlen(text); text < end;) {
		int32_t ch;
		ssize_t length = utf8proc_iterate((const uint8_t *)text, end - text, &ch);

		quote_char(&quoter, length < 0 ? REPLACEMENT : ch);
		text += MAX(length, 1);
	}
	close_quote(&quoter);
}

void words_put_field(struct evbuffer *out, const char *key, const char *value)
{
	const char *plain = value;

	while (*plain > ' ' && *plain <= '~' && *plain != '"' && *plain != '\\') {
		plain++;
	}
	if (*value && !*plain) {
		evbuffer_add_printf(out, " %s=%s", key, value);
	} else {
		evbuffer_add_printf(out, " %s=", key);
		words_put_string(out, value);
	}
}

void words_put_hex(struct evbuffer *out, const uint8_t *bytes, size_t size)
{
	char digits[256];

	for (size_t i = 0, used = 0; i < size; i++) {
		digits[used++] = HEX_DIGITS[bytes[i] >> 4];
		digits[used++] = HEX_DIGITS[bytes[i] & 0xF];
		if (used == sizeof(digits) || i + 1 == size) {
			evbuffer_add(out, digits, used);
			used = 0;
		}
	}
}
