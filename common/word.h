/* SPDX-License-Identifier: MIT */
/* The words of the protocol's lines, as both of its ends read and write them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/bitmap.h"

/* A request that starts with just these bytes gets no reply. */
#define WORD_QUIET "quiet "

#define WORD_BLANKS " \t"
#define HEX_DIGITS "0123456789abcdefABCDEF"

/* The longest request: the largest bitmap in hex, and room for its name and options. */
#define REQUEST_MAX_BYTES (BITMAP_MAX_BYTES * 2 + 4096)

/*
 * Unquotes the word at `*line` where it stands, and moves `*line` on to the next word or the end.
 * A mistake in it returns -EINVAL and is described in `reason`, which may be NULL with `size` 0.
 * The word is still made as far as that is possible.
 */
int word_unquote(char **line, char *reason, size_t size);

/* Writes two digits for each byte, and no NUL. */
void hex_encode(char *digits, const uint8_t *bytes, size_t size);

/* Returns false unless `digits` are those of exactly `size` bytes. */
bool hex_decode(const char *digits, uint8_t *bytes, size_t size);
