/* SPDX-License-Identifier: MIT */
/* UTF-8, for code that has libc alone. What is no character becomes U+FFFD. */
#pragma once

#include <stdint.h>

#define UTF8_REPLACEMENT 0xfffd

/* The most that `count` characters take, with a NUL. */
#define UTF8_SIZE(count) (4 * (count) + 1)

#define UTF8_IS_CHARACTER(code) ((code) <= 0x10ffff && ((code) < 0xd800 || (code) > 0xdfff))

/* Reads a character, or a byte that starts none, and moves past it. */
uint32_t utf8_next(const char **text);

/* Writes a character and a NUL, and returns where the NUL is. */
char *utf8_put(char *out, uint32_t character);
