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

bool is_control(uint32_t ch)
{
	/* C0, DEL and C1, and Unicode's line and paragraph separators. */
	return ch < 0x20 || (ch >= 0x7F && ch < 0xA0) || ch == 0x2028 || ch == 0x2029;
}

void make_printable(char *text)
{
	const char *in = text;
	const char *end = text + strlen(text);

	while (in < end) {
		int32_t ch = (uint8_t)*in;
		ssize_t length =
			ch <= '~' ? 1 : utf8proc_iterate((const uint8_t *)in, end - in, &ch);

		if (length < 0 || is_control(ch)) {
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
