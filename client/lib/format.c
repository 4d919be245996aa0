/* SPDX-License-Identifier: MIT */
#include "format.h"

#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "common/word.h"

#define NUMBER_SIZE 32

void format_plain(struct buffer *out, const char *text)
{
	buffer_append(out, text, strlen(text));
}

static void format_escaped(struct buffer *out, const char *text)
{
	for (; *text; text++) {
		unsigned char byte = *text;
		char escape[sizeof("\\u{ff}")];

		if (byte == '"' || byte == '\\' || byte == '\n') {
			snprintf(escape, sizeof(escape), "\\%c", byte == '\n' ? 'n' : byte);
			format_plain(out, escape);
		} else if (byte < ' ' || byte == 0x7f) {
			snprintf(escape, sizeof(escape), "\\u{%x}", byte);
			format_plain(out, escape);
		} else {
			buffer_append(out, text, 1);
		}
	}
}

void format_quoted(struct buffer *out, const char *text)
{
	bool bare = *text;

	for (const unsigned char *byte = (const unsigned char *)text; *byte && bare; byte++) {
		bare = *byte > ' ' && *byte != '"' && *byte != '\\' && *byte != 0x7f;
	}
	if (bare) {
		format_plain(out, text);
		return;
	}
	format_plain(out, "\"");
	format_escaped(out, text);
	format_plain(out, "\"");
}

void format_hex(struct buffer *out, const uint8_t *bytes, size_t count)
{
	char *room = buffer_reserve(out, 2 * count);

	if (room) {
		hex_encode(room, bytes, count);
		out->length += 2 * count;
	}
}

/* The client's locale may write a decimal comma. */
static void format_double(struct buffer *out, double value)
{
	locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
	char number[NUMBER_SIZE];

	if (!plain) {
		out->failed = true;
		return;
	}
	locale_t clients = uselocale(plain);

	snprintf(number, sizeof(number), "%.15g", value);
	uselocale(clients);
	freelocale(plain);
	format_plain(out, number);
}

/* `spec` follows a percent sign. Returns how long the conversion is, or 0 if it is none. */
static size_t convert(struct buffer *out, const char *spec, bool quoted, va_list *args)
{
	bool is_long = spec[0] == 'l';
	char number[NUMBER_SIZE] = "";
	const char *text;

	switch (spec[is_long]) {
	case 'd':
		snprintf(number, sizeof(number), "%ld",
			 is_long ? va_arg(*args, long) : (long)va_arg(*args, int));
		break;
	case 'u':
		snprintf(number, sizeof(number), "%lu",
			 is_long ? va_arg(*args, unsigned long)
				 : (unsigned long)va_arg(*args, unsigned));
		break;
	case 'f':
	case 'g':
		format_double(out, va_arg(*args, double));
		break;
	case 's':
		text = is_long ? NULL : va_arg(*args, const char *);
		if (!text) {
			return 0;
		}
		(quoted ? format_escaped : format_quoted)(out, text);
		break;
	case '%':
		format_plain(out, "%");
		break;
	default:
		return 0;
	}
	format_plain(out, number);
	return 1 + is_long;
}

bool format_args(struct buffer *out, const char *format, va_list args)
{
	bool quoted = false;
	size_t length = 1;
	va_list rest;

	va_copy(rest, args);
	for (; *format && length; format += length) {
		if (*format == '%') {
			length = convert(out, ++format, quoted, &rest);
			if (!length) {
				break;
			}
			continue;
		}
		/* A backslash before a conversion would undo the first escape in its value. */
		bool escapes = quoted && format[0] == '\\';

		length = escapes ? (format[1] && format[1] != '%' ? 2 : 0) : 1;
		quoted ^= *format == '"';
		buffer_append(out, format, length);
	}
	va_end(rest);
	return length > 0;
}

bool format_words(struct buffer *out, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	bool valid = format_args(out, format, args);

	va_end(args);
	return valid;
}
