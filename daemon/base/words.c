/* SPDX-License-Identifier: MIT */
#include "base/words.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/utf8.h"

int words_split(struct words *words, char *line, size_t length, struct error *error)
{
	if (strlen(line) != length) {
		return error_set(error, -EINVAL, "the line holds a NUL byte");
	}
	line += strspn(line, WORD_BLANKS);
	for (words->count = 0; *line;) {
		if (words->count == MAX_WORDS) {
			return error_set(error, -EINVAL,
					 "more than %d words; put text with blanks in quotes",
					 MAX_WORDS);
		}
		words->word[words->count++] = line;
		if (word_unquote(&line, error->text, sizeof(error->text)) < 0) {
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
	if (hex_decode(hex, bytes, size)) {
		return 0;
	}
	if (hex[strspn(hex, HEX_DIGITS)]) {
		return error_set(error, -EINVAL, "the dots must be hex digits alone");
	}
	return error_set(error, -EINVAL, "the dots need %zu hex digits, not %zu", 2 * size,
			 strlen(hex));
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
		quoter->used += utf8_put(at, ch) - at;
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

	while (*text) {
		quote_char(&quoter, utf8_next(&text));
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

	for (size_t done = 0, count; done < size; done += count) {
		count = MIN(size - done, sizeof(digits) / 2);
		hex_encode(digits, bytes + done, count);
		evbuffer_add(out, digits, 2 * count);
	}
}
