/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "commands.h"
#include "encoding.h"
#include "json.h"

struct column {
	const char *title;
	const char *key;
};

/* Each table ends with an empty column. One that no row has a value for is left out. */
static const struct column display_columns[] = {
	{ "DISPLAY", "name" },  { "MODEL", "model" },
	{ "COLS", "cols" },     { "ROWS", "rows" },
	{ "ROM", "rom" },       { "SIMULATED", "simulated" },
	{ "PAGE", "page" },     { "STATE", "state" },
	{ "REASON", "reason" }, { 0 },
};
static const struct column stats_columns[] = {
	{ "DISPLAY", "name" },
	{ "FRAMES", "frames" },
	{ "BYTES", "bytes" },
	{ "ERRORS", "errors" },
	{ "REPAIRS", "repairs" },
	{ "TIMING FAULTS", "timing_faults" },
	{ 0 },
};
static const struct column widget_columns[] = {
	{ "DISPLAY", "display" },
	{ "WIDGET", "id" },
	{ "TYPE", "type" },
	{ "X", "x" },
	{ "Y", "y" },
	{ "W", "w" },
	{ "H", "h" },
	{ "PRIO", "prio" },
	{ "PAGE", "page" },
	{ "TTL", "ttl" },
	{ "OWNER", "owner" },
	{ "USER", "user" },
	{ "PID", "pid" },
	{ "PROCESS", "process" },
	{ "CLIENT", "client" },
	{ 0 },
};
static const struct column claim_columns[] = {
	{ "DISPLAY", "display" },   { "CLAIM", "type" },
	{ "NAME", "name" },         { "TIME", "time" },
	{ "PRIO", "prio" },         { "BACKLIGHT", "backlight" },
	{ "CONTRAST", "contrast" }, { "POWER", "power" },
	{ "INVERT", "invert" },     { "CURSOR", "cursor" },
	{ "OWNER", "owner" },       { "USER", "user" },
	{ "PID", "pid" },           { "PROCESS", "process" },
	{ "CLIENT", "client" },     { 0 },
};

#define MOST_COLUMNS MAX(ARRAY_SIZE(widget_columns), ARRAY_SIZE(claim_columns))

/* The first column of each names the display. */
static const struct {
	const char *verb;
	const struct column *columns;
	const char *if_empty;
} tables[] = {
	{ "displays", display_columns, "No display is configured.\n" },
	{ "stats", stats_columns, "" },
	{ "widgets", widget_columns, "\nNothing is drawn.\n" },
	{ "claims", claim_columns, "" },
};

/* Without a `line`, prints the titles. */
static void print_row(const struct column *columns, const int *widths,
		      const struct lcdmux_line *line)
{
	int padding = 0;

	for (size_t i = 0; columns[i].key; i++) {
		const char *text =
			line ? lcdmux_line_string(line, columns[i].key, "-") : columns[i].title;

		if (widths[i] > 0) {
			printf("%*s", padding, "");
			encoding_print(stdout, text);
			padding = widths[i] - encoding_width(text) + 2;
		}
	}
	putchar('\n');
}

static void print_table(const struct session *session, size_t table)
{
	const struct column *columns = tables[table].columns;
	int widths[MOST_COLUMNS] = { 0 };
	const struct lcdmux_line *line;

	for (size_t index = 0; (line = session_next_line(session, columns->key, &index));) {
		for (size_t i = 0; columns[i].key; i++) {
			int width = encoding_width(lcdmux_line_string(line, columns[i].key, ""));
			int least = width > 0 ? MAX(width, (int)strlen(columns[i].title)) : 0;

			widths[i] = MAX(widths[i], least);
		}
	}
	if (!session_next_line(session, columns->key, &(size_t){ 0 })) {
		fputs(tables[table].if_empty, stdout);
		return;
	}
	fputs(table ? "\n" : "", stdout);
	print_row(columns, widths, NULL);
	for (size_t index = 0; (line = session_next_line(session, columns->key, &index));) {
		print_row(columns, widths, line);
	}
}

static void print_objects(const struct session *session, const struct column *columns)
{
	const struct lcdmux_line *line;
	const char *separator = "";

	for (size_t index = 0; (line = session_next_line(session, columns->key, &index));
	     separator = ",") {
		fputs(separator, stdout);
		json_print_object(line);
	}
}

void command_status(struct session *session, const struct call *call)
{
	require(words_check_none(call->words));
	session_open(session);
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		session_request(session, WORDS(tables[i].verb), NULL);
		if (session->json) {
			printf("%c\"%s\":[", i ? ',' : '{', tables[i].verb);
			print_objects(session, tables[i].columns);
			fputs(i + 1 < ARRAY_SIZE(tables) ? "]" : "]}\n", stdout);
		} else {
			print_table(session, i);
		}
	}
}
