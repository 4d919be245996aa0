/* SPDX-License-Identifier: MIT */
/* Decodes the text of LCDproc's clients, which is mostly one byte a cell, into characters. */
#pragma once

#include "config/config.h"

struct encoding {
	enum lcdproc_encoding kind;
	uint16_t upper_half[128];
};

/* Characters of one cell each, all on one row. */
struct cells {
	uint32_t *chars;
	int count;
};

int encoding_init(struct encoding *encoding, enum lcdproc_encoding kind, struct error *error);

/* Whether `text` is read as UTF-8, rather than as one character a byte. */
bool encoding_is_utf8(const struct encoding *encoding, const char *text);

/* The caller frees the characters, which are NULL without memory. */
struct cells encoding_decode(const struct encoding *encoding, const char *text);
