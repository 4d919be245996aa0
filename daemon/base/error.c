/* SPDX-License-Identifier: MIT */
#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

void error_format(struct error *error, const char *format, ...)
{
	struct error formatted;
	va_list args;

	va_start(args, format);
	vsnprintf(formatted.text, sizeof(formatted.text), format, args);
	va_end(args);
	make_printable(formatted.text);
	memcpy(error->text, formatted.text, strlen(formatted.text) + 1);
}

void make_printable(char *text)
{
	const char *in = text;
	const char *end = text + strlen(text);

	while (in < end) {
		int32_t ch;
		ssize_t length = utf8proc_iterate((const uint8_t *)in, end - in, &ch);
		utf8proc_category_t category = utf8proc_category(length < 0 ? 0 : ch);

		if (category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_ZL ||
		    category == UTF8PROC_CATEGORY_ZP) {
			*text++ = '?';
			in += MAX(length, 1);
		} else {
			memmove(text, in, length);
			text += length;
			in += length;
		}
	}
	*text = '\0';
}
