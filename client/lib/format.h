/* SPDX-License-Identifier: MIT */
/* Writes values as the protocol's words. A lack of memory shows in the buffer's `failed`. */
#pragma once

#include <stdarg.h>
#include <stdint.h>

#include "buffer.h"

void format_plain(struct buffer *out, const char *text);
void format_quoted(struct buffer *out, const char *text);
void format_hex(struct buffer *out, const uint8_t *bytes, size_t count);

/* The conversions are those in lcdmux.h. Returns false at any other, or at a NULL string. */
bool format_args(struct buffer *out, const char *format, va_list args);
bool format_words(struct buffer *out, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
