/* SPDX-License-Identifier: MIT */
#include "encoding.h"

#include <iconv.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "tool.h"

/* What draws a picture in an encoding that has no lines and blocks. */
static const struct {
	uint32_t character;
	char ascii;
} stand_ins[] = {
	{ U'█', '#' }, { U'▀', '"' }, { U'▄', 'o' }, { U'─', '-' }, { U'│', '|' },
	{ U'┌', '+' }, { U'┐', '+' }, { U'└', '+' }, { U'┘', '+' },
};

/*
 * The name of the locale comes first. After ssh to a small board the locale is often not
 * installed, and musl takes every locale for UTF-8.
 */
const char *encoding_codeset(void)
{
	const char *name = "";

	for (const char *const *key = WORDS("LC_ALL", "LC_CTYPE", "LANG"); *key && !*name; key++) {
		const char *value = getenv(*key);

		name = value ? value : "";
	}
	const char *dot = strchr(name, '.');
	const char *codeset = dot && !strchr(dot, '@') ? dot + 1 : nl_langinfo(CODESET);
	bool is_ascii = strcmp(codeset, "ANSI_X3.4-1968") == 0 || strcmp(codeset, "ASCII") == 0;

	return is_ascii || strncasecmp(codeset, "utf", 3) == 0 ? "UTF-8" : codeset;
}

void encoding_init(void)
{
	const char *name = setlocale(LC_CTYPE, "");

	/* For wcwidth(). */
	if (!name || strcmp(name, "C") == 0 || strcmp(name, "POSIX") == 0) {
		setlocale(LC_CTYPE, "C.UTF-8");
	}
}

bool encoding_is_utf8(void)
{
	return strcmp(encoding_codeset(), "UTF-8") == 0;
}

bool character_is_control(uint32_t character)
{
	return character < 0x20 || (character >= 0x7f && character < 0xa0) ||
	       (character >= 0x2028 && character <= 0x202e) ||
	       (character >= 0x2066 && character <= 0x2069);
}

int character_width(uint32_t character)
{
	int width = character <= '~' ? 1 : wcwidth((wchar_t)character);

	return width < 0 || character_is_control(character) ? 1 : width;
}

int encoding_width(const char *text)
{
	int width = 0;

	while (*text) {
		width += character_width(utf8_next(&text));
	}
	return width;
}

static void print_converted(FILE *file, iconv_t converter, uint32_t character)
{
	char utf8[UTF8_SIZE(1)];
	char converted[16];
	char *in = utf8;
	char *out = converted;
	size_t left = utf8_put(utf8, character) - utf8;
	size_t room = sizeof(converted);
	char stand_in = '?';

	/* musl does not fail at what the encoding lacks, but counts it. */
	if (iconv(converter, &in, &left, &out, &room) == 0) {
		fwrite(converted, 1, out - converted, file);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(stand_ins); i++) {
		if (stand_ins[i].character == character) {
			stand_in = stand_ins[i].ascii;
		}
	}
	fputc(stand_in, file);
}

void encoding_print(FILE *file, const char *text)
{
	iconv_t converter = encoding_is_utf8() ? NULL : iconv_open(encoding_codeset(), "UTF-8");
	bool converts = converter && (intptr_t)converter != -1;

	while (*text) {
		uint32_t character = utf8_next(&text);
		char utf8[UTF8_SIZE(1)];

		if (character_is_control(character)) {
			fputc('?', file);
		} else if (converts) {
			print_converted(file, converter, character);
		} else {
			utf8_put(utf8, character);
			fputs(utf8, file);
		}
	}
	if (converts) {
		iconv_close(converter);
	}
}

void encoding_print_line(FILE *file, const char *text)
{
	encoding_print(file, text);
	fputc('\n', file);
}
