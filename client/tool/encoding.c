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
 * The encoding that the environment names, or NULL for UTF-8. After ssh to a small board the
 * locale is often not installed, and then only its name tells what the terminal speaks.
 */
static const char *named_codeset(void)
{
	for (const char *const *key = WORDS("LC_ALL", "LC_CTYPE", "LANG"); *key; key++) {
		const char *name = getenv(*key);

		if (name && *name) {
			return strchr(name, '.') ? strchr(name, '.') + 1 : NULL;
		}
	}
	return NULL;
}

static const char *legacy_codeset(void)
{
	bool installed = strncmp(setlocale(LC_CTYPE, NULL), "C.", 2) != 0 &&
			 strcmp(setlocale(LC_CTYPE, NULL), "C") != 0;
	const char *codeset = installed ? nl_langinfo(CODESET) : named_codeset();

	return codeset && strncasecmp(codeset, "utf", 3) != 0 ? codeset : NULL;
}

/* Returns false where no conversion is needed, or none is known. */
static bool open_converter(iconv_t *converter, bool to_locale)
{
	const char *codeset = legacy_codeset();

	if (!codeset) {
		return false;
	}
	*converter = to_locale ? iconv_open(codeset, "UTF-8") : iconv_open("UTF-8", codeset);
	return (intptr_t)*converter != -1;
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
	return !legacy_codeset();
}

size_t encoding_from_locale(const char *text, char *out)
{
	char *next = out;
	iconv_t converter;
	bool converts = open_converter(&converter, false);

	while (*text && !converts) {
		next = utf8_put(next, utf8_next(&text));
	}
	while (*text) {
		size_t left = strlen(text);
		size_t room = UTF8_SIZE(left) - 1;

		if (iconv(converter, (char **)&text, &left, &next, &room) != (size_t)-1 ||
		    room < UTF8_SIZE(1) - 1) {
			break;
		}
		next = utf8_put(next, UTF8_REPLACEMENT);
		text++;
	}
	if (converts) {
		iconv_close(converter);
	}
	*next = '\0';
	return next - out;
}

bool character_is_control(uint32_t character)
{
	return character < 0x20 || (character >= 0x7f && character < 0xa0) ||
	       (character >= 0x2028 && character <= 0x202e) ||
	       (character >= 0x2066 && character <= 0x2069);
}

int character_width(uint32_t character)
{
	int width = wcwidth((wchar_t)character);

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

	if (iconv(converter, &in, &left, &out, &room) != (size_t)-1) {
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
	iconv_t converter;
	bool converts = open_converter(&converter, true);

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
