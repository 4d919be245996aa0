/* SPDX-License-Identifier: MIT */
#include "script.h"

#include <string.h>
#include <unistd.h>

/* A value from a web page or a serial port often brings a CR along. */
static bool is_in_quotes(const char *line)
{
	bool quoted = false;

	for (const char *at = line; *at; at += quoted && *at == '\\' && at[1] ? 2 : 1) {
		quoted ^= *at == '"';
	}
	return quoted && line[strspn(line, WORD_BLANKS)] != '#';
}

void script_init(struct script *script)
{
	script->number = 0;
	input_init(&script->input, STDIN_FILENO, "standard input");
	script->input.takes_return = is_in_quotes;
}

void script_finish(struct script *script)
{
	input_finish(&script->input);
}

int script_next(struct script *script)
{
	const char *start;
	int result;

	do {
		script->number++;
		result = input_read_line(&script->input, script->line, sizeof(script->line));
		start = script->line + strspn(script->line, WORD_BLANKS);
	} while (result > 0 && (!*start || *start == '#'));
	memcpy(script->verb, start, strlen(start) + 1);
	char *rest = script->verb;

	word_unquote(&rest, NULL, 0);
	script->is_bare = !*rest;
	script->argument = rest;
	word_unquote(&rest, NULL, 0);
	return result;
}

bool script_is(const struct script *script, const char *verb)
{
	return strcmp(script->verb, verb) == 0;
}
