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
	{ "DISPLAY", "name" },
	{ "MODEL", "model" },
	{ "COLS", "cols" },
	{ "ROWS", "rows" },
	{ "ROM", "rom" },
	{ "SIMULATED", "simulated" },
	{ "PAGE", "page" },
	{ "STATE", "state" },
	{ "REASON", "reason" },
	{ "ASLEEP", "asleep" },
	{ 0 },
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
	{ "ROW", "row" },
	{ "TTL", "ttl" },
	{ "SHOWN", "shown" },
	{ "CAUSE", "cause" },
	{ "OWNER", "owner" },
	{ "USER", "user" },
	{ "PID", "pid" },
	{ "PROCESS", "process" },
	{ "CLIENT", "client" },
	{ 0 },
};
static const struct column row_columns[] = {
	{ "DISPLAY", "display" },
	{ "ROW", "row" },
	{ "WIDGET", "id" },
	{ "Y", "row_y" },
	{ "H", "row_h" },
	{ "STATE", "row_state" },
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
static const struct table {
	const char *verb; /* NULL for a second look at the reply before */
	const struct column *columns;
	const char *if_empty;
	const char *only_with; /* a key that its lines must have */
} tables[] = {
	{ "displays", display_columns, .if_empty = "No display is configured.\n" },
	{ "stats", stats_columns, .if_empty = "" },
	{ "widgets", widget_columns, .if_empty = "\nNothing is drawn.\n" },
	{ NULL, row_columns, .if_empty = "", .only_with = "row" },
	{ "claims", claim_columns, .if_empty = "" },
};

static const struct {
	const char *key;
	const char *value;
	const char *explanation;
} explanations[] = {
	{ "row_state", "covered", "covered by another widget" },
	{ "row_state", "waiting", "waiting for its turn, as the rows do not all fit" },
	{ "row_state", "no_room", "no room: placed widgets leave too few lines in a run" },
	{ "row_state", "other_page", "on a page that is not showing" },
	{ "row_state", "expired", "expired, until its next update" },
	{ "asleep", "night", "for the night; a key or wake=yes lights it" },
	{ "asleep", "timeout", "after backlight_timeout; a key or wake=yes lights it" },
	{ "asleep", "backlight", "by backlight=off, or start_backlight" },
	{ "asleep", "power", "by power=off" },
};

static const char *cell_text(const struct lcdmux_line *line, const char *key, const char *fallback)
{
	const char *text = lcdmux_line_string(line, key, fallback);

	for (size_t i = 0; i < ARRAY_SIZE(explanations); i++) {
		if (strcmp(key, explanations[i].key) == 0 &&
		    strcmp(text, explanations[i].value) == 0) {
			return explanations[i].explanation;
		}
	}
	return text;
}

static const struct lcdmux_line *next_line(const struct session *session, const struct table *table,
					   size_t *index)
{
	const struct lcdmux_line *line;

	do {
		line = session_next_line(session, table->columns->key, index);
	} while (line && table->only_with && !lcdmux_line_string(line, table->only_with, NULL));
	return line;
}

/* Without a `line`, prints the titles. */
static void print_line(const struct column *columns, const int *widths,
		       const struct lcdmux_line *line)
{
	int padding = 0;

	for (size_t i = 0; columns[i].key; i++) {
		const char *text = line ? cell_text(line, columns[i].key, "-") : columns[i].title;

		if (widths[i] > 0) {
			printf("%*s", padding, "");
			encoding_print(stdout, text);
			padding = widths[i] - encoding_width(text) + 2;
		}
	}
	putchar('\n');
}

static void print_table(const struct session *session, const struct table *table)
{
	const struct column *columns = table->columns;
	int widths[MOST_COLUMNS] = { 0 };
	const struct lcdmux_line *line;

	for (size_t index = 0; (line = next_line(session, table, &index));) {
		for (size_t i = 0; columns[i].key; i++) {
			int width = encoding_width(cell_text(line, columns[i].key, ""));
			int least = width > 0 ? MAX(width, (int)strlen(columns[i].title)) : 0;

			widths[i] = MAX(widths[i], least);
		}
	}
	if (!next_line(session, table, &(size_t){ 0 })) {
		fputs(table->if_empty, stdout);
		return;
	}
	fputs(table != tables ? "\n" : "", stdout);
	print_line(columns, widths, NULL);
	for (size_t index = 0; (line = next_line(session, table, &index));) {
		print_line(columns, widths, line);
	}
}

static void print_objects(const struct session *session, const struct table *table)
{
	const struct lcdmux_line *line;
	const char *separator = "";

	for (size_t index = 0; (line = next_line(session, table, &index)); separator = ",") {
		fputs(separator, stdout);
		json_print_object(line);
	}
}

void command_status(struct session *session, const struct call *call)
{
	require(words_check_none(call->words));
	session_open(session);
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++) {
		if (tables[i].verb) {
			session_request(session, WORDS(tables[i].verb), NULL);
		}
		if (session->json && tables[i].verb) {
			printf("%c\"%s\":[", i ? ',' : '{', tables[i].verb);
			print_objects(session, &tables[i]);
			fputs(i + 1 < ARRAY_SIZE(tables) ? "]" : "]}\n", stdout);
		} else if (!session->json) {
			print_table(session, &tables[i]);
		}
	}
}
