/* SPDX-License-Identifier: MIT */
#include "piped.h"

#include <string.h>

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

struct reader {
	enum state state;
	bool returned;
	bool full;
	size_t length;
	char bytes[PIPED_LINE_BYTES];
};

static enum state step_escape(enum state state, int byte)
{
	if (state == IN_STRING) {
		return byte == '\a' ? IN_TEXT : IN_STRING;
	}
	if (state == IN_CONTROL) {
		return byte >= '@' ? IN_TEXT : IN_CONTROL;
	}
	if (state == IN_ESCAPE && byte == '[') {
		return IN_CONTROL;
	}
	if (state == IN_ESCAPE && byte && strchr("]PX^_", byte)) {
		return IN_STRING;
	}
	return byte < '0' ? IN_INTERMEDIATE : IN_TEXT;
}

static void drop_character(struct reader *reader)
{
	bool continues = true;

	while (reader->length > 0 && continues) {
		continues = (reader->bytes[--reader->length] & 0xc0) == 0x80 && encoding_is_utf8();
	}
}

static void add_text(struct reader *reader, int byte)
{
	if (reader->returned) {
		reader->length = 0;
		reader->returned = false;
		reader->full = false;
	}
	if (reader->full) {
		return;
	}
	reader->bytes[reader->length++] = (char)byte;
	if (reader->length == sizeof(reader->bytes)) {
		drop_character(reader);
		reader->full = true;
	}
}

static void add_byte(struct reader *reader, int byte)
{
	if (byte == ESCAPE) {
		reader->state = IN_ESCAPE;
	} else if (reader->state != IN_TEXT) {
		reader->state = step_escape(reader->state, byte);
	} else if (byte == '\r') {
		reader->returned = true;
	} else if (byte == '\b' && !reader->full) {
		drop_character(reader);
	} else if (byte == '\t' || (byte >= ' ' && byte != DELETE)) {
		add_text(reader, byte);
	}
}

bool piped_read_line(FILE *file, char line[PIPED_LINE_SIZE])
{
	struct reader reader = { 0 };
	int byte;

	while ((byte = getc_unlocked(file)) != EOF && byte != '\n') {
		add_byte(&reader, byte);
	}
	reader.bytes[reader.length] = '\0';
	encoding_from_locale(reader.bytes, line);
	return byte != EOF || reader.length > 0;
}
