/* SPDX-License-Identifier: MIT */
#include "piped.h"

#include <string.h>

#include "common/utf8.h"

#define ESCAPE 0x1b
#define DELETE 0x7f

/* The forms of escape sequence in ECMA-48. A line's end closes any, so that none hides much. */
enum state {
	IN_TEXT,
	IN_ESCAPE,
	IN_INTERMEDIATE, /* ESC ( B */
	IN_CONTROL,      /* ESC [ 1 ; 31 m */
	IN_STRING,       /* ESC ] 0 ; title BEL */
};

static enum state step_escape(enum state state, int32_t character)
{
	if (state == IN_STRING) {
		return character == '\a' ? IN_TEXT : IN_STRING;
	}
	if (state == IN_CONTROL) {
		return character >= '@' ? IN_TEXT : IN_CONTROL;
	}
	if (state == IN_ESCAPE && character == '[') {
		return IN_CONTROL;
	}
	if (state == IN_ESCAPE && character > 0 && character < DELETE &&
	    strchr("]PX^_", character)) {
		return IN_STRING;
	}
	return character < '0' ? IN_INTERMEDIATE : IN_TEXT;
}

static void drop_character(struct piped *piped)
{
	bool continues = true;

	while (piped->length > 0 && continues) {
		continues = (piped->line[--piped->length] & 0xc0) == 0x80;
	}
}

static void add_text(struct piped *piped, int32_t character)
{
	char bytes[UTF8_SIZE(1)];
	size_t size = utf8_put(bytes, character) - bytes;

	if (piped->returned) {
		piped->length = 0;
		piped->returned = false;
		piped->full = false;
	}
	piped->full |= piped->length + size >
		       (piped->has_long_lines ? PIPED_LONG_LINE_BYTES : PIPED_LINE_BYTES);
	if (!piped->full) {
		memcpy(piped->line + piped->length, bytes, size);
		piped->length += size;
	}
}

/* Returns whether the character ends a line. */
static bool add(struct piped *piped, int32_t character)
{
	if (character == '\n') {
		bool has_ended = piped->returned && piped->return_ends_line;

		piped->escape = IN_TEXT;
		piped->returned = false;
		return !has_ended;
	}
	if (character == ESCAPE) {
		piped->escape = IN_ESCAPE;
	} else if (piped->escape != IN_TEXT) {
		piped->escape = step_escape(piped->escape, character);
	} else if (character == '\r' && piped->length > 0) {
		piped->returned = true;
		return piped->return_ends_line;
	} else if (character == '\b' && !piped->full) {
		drop_character(piped);
	} else if (character == '\t' || (character >= ' ' && character != DELETE)) {
		add_text(piped, character);
	}
	return false;
}

int piped_read_line(struct piped *piped, struct input *input)
{
	int32_t character;

	do {
		character = input_next(input);
	} while (character >= 0 && !add(piped, character));
	if (character == INPUT_END && piped->length == 0) {
		return INPUT_END;
	}
	piped->line[piped->length] = '\0';
	piped->length = 0;
	piped->full = false;
	return 1;
}
