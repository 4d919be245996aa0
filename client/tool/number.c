/* SPDX-License-Identifier: MIT */
#include "number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"
#include "common/utf8.h"
#include "common/util.h"

#define DIGITS "0123456789"

/* Stands for the characters that only ever group thousands. */
#define GROUP '\''

static bool is_digit(char character)
{
	return character >= '0' && character <= '9';
}

/* Reads a character as the ASCII that does its job in a number. */
static char next_ascii(const char **text)
{
	uint32_t character = utf8_next(text);

	switch (character) {
	case U'−':
	case U'–':
		return '-';
	case U'’':
		return GROUP;
	case 0xa0: /* spaces that do not break, and the thin one */
	case 0x202f:
	case 0x2009:
		return is_digit(**text) ? GROUP : ' ';
	default:
		return character < 0x80 ? (char)character : '?';
	}
}

/* More digits would be a second number, as in 12:30, 0x1f or 2h30m, unless they are m2 or m3. */
static bool is_unit(const char *text)
{
	for (const char *at = text; *at; at++) {
		if (is_digit(*at) && (at == text || at[-1] != 'm' || (*at != '2' && *at != '3'))) {
			return false;
		}
	}
	return true;
}

/* Copies digits and separators, without those of thousands and with a point for the decimal one. */
static enum number_result copy_digits(const char *start, const char *end, char **out)
{
	const char *first = start + strspn(start, DIGITS);
	const char *last = end - 1;

	while (last > first && is_digit(*last)) {
		last--;
	}
	bool has_decimals = first < end && *last != GROUP && (last == first || *last != *first);
	bool may_group = first - start >= 1 && first - start <= 3 && *start != '0';

	if (has_decimals && last == first && *last == ',' && may_group && end - last == 4) {
		return NUMBER_AMBIGUOUS;
	}
	for (const char *at = start; at < end; at++) {
		if (is_digit(*at) || (at == last && has_decimals)) {
			*(*out)++ = is_digit(*at) ? *at : '.';
		} else if (!may_group || *at != *first || strspn(at + 1, DIGITS) != 3) {
			return NUMBER_INVALID;
		}
	}
	return NUMBER_FOUND;
}

static size_t exponent_length(const char *text)
{
	if (tolower((unsigned char)*text) != 'e') {
		return 0;
	}
	size_t lead = 1 + (text[1] == '+' || text[1] == '-');

	return is_digit(text[lead]) ? lead + strspn(text + lead, DIGITS) : 0;
}

enum number_result number_read(const char *text, char number[NUMBER_SIZE])
{
	char ascii[NUMBER_SIZE] = "";
	size_t length = 0;
	double value;

	/* What the socket takes stays as it is. */
	if (strlen(text) < NUMBER_SIZE && parse_number(text, &value) == 0) {
		memcpy(number, text, strlen(text) + 1);
		return NUMBER_FOUND;
	}
	while (*text && length < NUMBER_SIZE - 1) {
		char character = next_ascii(&text);

		if (length > 0 || !strchr(" \t\r\n\"'", character)) {
			ascii[length++] = character;
		}
	}
	if (length == 0) {
		return NUMBER_BLANK;
	}
	const char *start = ascii + (*ascii == '-' || *ascii == '+');
	const char *end = start + strspn(start, DIGITS ".,'");
	char *out = mempcpy(number, ascii, start - ascii);

	while (end > start && !is_digit(end[-1])) {
		end--;
	}
	size_t exponent = exponent_length(end);

	if (end == start || !is_unit(end + exponent) || strpbrk(text, DIGITS)) {
		return NUMBER_INVALID;
	}
	enum number_result result = copy_digits(start, end, &out);

	*(char *)mempcpy(out, end, exponent) = '\0';
	return result == NUMBER_FOUND && parse_number(number, &value) < 0 ? NUMBER_INVALID : result;
}

const char *number_problem(enum number_result result)
{
	if (result == NUMBER_AMBIGUOUS) {
		return "is ambiguous; leave out a comma of thousands, or make a decimal one a point";
	}
	return "is not a number such as 42 or -0.5";
}

void number_write(char *text, size_t size, double value, int decimals)
{
	long long scale = 1;

	for (int i = 0; i < decimals; i++) {
		scale *= 10;
	}
	long long units = (long long)MIN(fabs(value) * (double)scale + 0.5, 0x1p62);

	snprintf(text, size, "%s%lld%s%.*lld", value < 0 && units ? "-" : "", units / scale,
		 decimals ? "." : "", decimals, units % scale);
}
