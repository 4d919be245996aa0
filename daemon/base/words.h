/* SPDX-License-Identifier: MIT */
/* The protocol's words: splitting a line into them, and quoting them for one. */
#pragma once

#include <event2/buffer.h>
#include <stdint.h>

#include "base/error.h"
#include "common/word.h"

#define MAX_WORDS 64
#define NAME_SIZE 65

struct words {
	char *word[MAX_WORDS];
	size_t count;
};

/* Splits and unquotes `line` in place. It must have a NUL at `length`. */
int words_split(struct words *words, char *line, size_t length, struct error *error);

/* `what` is for the message: "a page's name". */
int words_check_name(const char *name, const char *what, struct error *error);

/* Decodes exactly `size` bytes of hex, over the digits themselves if need be. */
int words_decode_hex(const char *hex, uint8_t *bytes, size_t size, struct error *error);

/* These two always quote. Control characters become escapes, and invalid UTF-8 U+FFFD. */
void words_put_chars(struct evbuffer *out, const uint32_t *chars, size_t count);
void words_put_string(struct evbuffer *out, const char *text);

/* Writes " key=value", quoted only if the value needs it. */
void words_put_field(struct evbuffer *out, const char *key, const char *value);

void words_put_hex(struct evbuffer *out, const uint8_t *bytes, size_t size);
