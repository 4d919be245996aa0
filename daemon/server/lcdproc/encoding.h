/* SPDX-License-Identifier: MIT */
/* Decodes the text of LCDproc's clients, which is mostly one byte a cell, into characters. */
#pragma once

#include "config/config.h"

/* Characters of one cell each, all on one row. */
struct cells {
	uint32_t *chars;
	int count;
};

/* Whether `text` is read as UTF-8, rather than as one character a byte. */
bool encoding_is_utf8(const struct encoding *encoding, const char *text);

/* The caller frees the characters, which are NULL without memory. */
struct cells encoding_decode(const struct encoding *encoding, const char *text);
