/* SPDX-License-Identifier: MIT */
/* Turns a client's bytes into characters that take one cell each, and marks that take none. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * Composes to NFC, but leaves each voiced kana as its base and its voicing mark. Expands tabs and
 * resolves carriage returns. Other control characters and invalid UTF-8 become U+FFFD, so '\n' is
 * the only control left. Shaping the result again changes nothing. The caller frees `*chars`.
 * Returns 0 or -ENOMEM.
 */
int text_shape(const char *utf8, uint32_t **chars, size_t *count);

/* Whether `ch` lies on the character before it. In shaped text at most eight follow each other. */
bool text_is_mark(uint32_t ch);

/* Whether `ch` voices the kana before it. It is no mark: it takes a cell. */
bool text_is_voicing(uint32_t ch);

/* The one character for `kana` with `voicing`, or 0. */
uint32_t text_voice(uint32_t kana, uint32_t voicing);

/* The base and the marks of `ch`, or `ch` alone. Returns how many. */
#define TEXT_MAX_PARTS 4
int text_take_apart(uint32_t ch, uint32_t parts[TEXT_MAX_PARTS]);
