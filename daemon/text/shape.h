/* SPDX-License-Identifier: MIT */
/* Turns a client's bytes into characters that take one cell each. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/*
 * Composes to NFC, expands tabs and resolves carriage returns. Other control characters and
 * invalid UTF-8 become U+FFFD, so '\n' is the only control left. Shaping the result again changes
 * nothing. The caller frees `*chars`. Returns 0 or -ENOMEM.
 */
int text_shape(const char *utf8, uint32_t **chars, size_t *count);
