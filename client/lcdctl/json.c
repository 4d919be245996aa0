/* SPDX-License-Identifier: MIT */
#include "json.h"

#include <inttypes.h>
#include <string.h>

#include "encoding.h"
#include "tool.h"

/* The key decides the type, so that a widget named 42 or yes still has a string for its id. */
static const char numbers[] =
	" protocol cols rows width height cell_width x y w h row_y row_h prio uid pid frames bytes"
	" clocks transfers errors repairs timing_faults number cursor_x cursor_y contrast"
	" contrast_percent backlight_percent index ";
static const char booleans[] = " simulated kept invert hidden cancelled ";

static bool is_among(const char *key, const char *keys)
{
	char word[32];

	snprintf(word, sizeof(word), " %s ", key);
	return strstr(keys, word);
}

void json_print_string(const char *text)
{
	bool utf8 = encoding_is_utf8();

	putchar('"');
	while (*text) {
		uint32_t character = utf8_next(&text);
		char bytes[UTF8_SIZE(1)];

		if (character == '"' || character == '\\') {
			printf("\\%c", (char)character);
		} else if (!character_is_control(character) && (utf8 || character < 0x80)) {
			utf8_put(bytes, character);
			fputs(bytes, stdout);
		} else if (character > 0xffff) {
			printf("\\u%04" PRIx32 "\\u%04" PRIx32, 0xd7c0 + (character >> 10),
			       0xdc00 + (character & 0x3ff));
		} else {
			printf("\\u%04" PRIx32, character);
		}
	}
	putchar('"');
}

static void print_value(const struct lcdmux_line *line, const char *key)
{
	const char *value = lcdmux_line_string(line, key, "");
	int64_t number = lcdmux_line_int(line, key, INT64_MIN);

	if (is_among(key, numbers) && number != INT64_MIN) {
		printf("%" PRId64, number);
	} else if (is_among(key, booleans)) {
		fputs(strcmp(value, "yes") == 0 ? "true" : "false", stdout);
	} else {
		json_print_string(value);
	}
}

void json_print_fields(const struct lcdmux_line *line, bool follows)
{
	const char *key;

	for (size_t i = 0; (key = lcdmux_line_key(line, i)); i++) {
		fputs(i || follows ? "," : "", stdout);
		json_print_string(key);
		putchar(':');
		print_value(line, key);
	}
}

void json_print_object(const struct lcdmux_line *line)
{
	putchar('{');
	json_print_fields(line, false);
	putchar('}');
}

void json_print_table(const struct lcdmux_reply *reply)
{
	putchar('[');
	for (size_t i = 0; lcdmux_reply_data(reply, i); i++) {
		fputs(i ? "," : "", stdout);
		json_print_object(lcdmux_reply_data(reply, i));
	}
	putchar(']');
}

const char *dump_row(const struct lcdmux_line *line)
{
	return lcdmux_line_key(line, 0) ? lcdmux_line_text(line) : lcdmux_line_word(line);
}

void json_print_dump(const struct lcdmux_reply *reply)
{
	fputs("\"rows\":[", stdout);
	for (size_t i = 0; lcdmux_reply_data(reply, i); i++) {
		fputs(i ? "," : "", stdout);
		json_print_string(dump_row(lcdmux_reply_data(reply, i)));
	}
	putchar(']');
	json_print_fields(lcdmux_reply_ok(reply), true);
}

void json_print_error(const char *code, const char *message)
{
	fputs("{\"error\":", stdout);
	json_print_string(code);
	fputs(",\"message\":", stdout);
	json_print_string(message);
	puts("}");
}
