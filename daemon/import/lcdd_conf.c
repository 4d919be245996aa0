/* SPDX-License-Identifier: MIT */
/* iniparser cannot read this: keys repeat, the first counts, and a quote may start anywhere. */
#include "import/lcdd_conf.h"

#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "config/spelling.h"

#define BLANKS " \t"
#define COMMENT_MARKS ";#"
#define NO_NUMBER "it is no number, so LCDd takes its default"

static bool is_comment(const char *text)
{
	return strchr(COMMENT_MARKS, text[strspn(text, BLANKS)]);
}

static char unescape(char ch)
{
	static const char letters[] = "abfnrtv";
	const char *letter = strchr(letters, ch);

	return (char)(letter ? "\a\b\f\n\r\t\v"[letter - letters] : ch);
}

/* These two return what LCDd would refuse the line for, or NULL. */
static const char *read_value(char *in, struct lcdd_entry *entry)
{
	char *out = in;
	bool quoted = false;

	entry->value = out;
	for (; *in && (quoted || !strchr(BLANKS COMMENT_MARKS "[]=", *in)); in++) {
		if (*in == '"') {
			quoted = !quoted;
		} else if (quoted && *in == '\\' && in[1]) {
			*out++ = unescape(*++in);
		} else {
			*out++ = *in;
		}
	}
	if (quoted) {
		return "the quote is not closed";
	}
	if (!is_comment(in)) {
		return "a value with a blank, [, ] or = needs double quotes";
	}
	if (*in && strchr(COMMENT_MARKS, *in)) {
		entry->dropped = true;
		entry->why_unused = "LCDd ignores a line with no blank between value and comment";
	}
	*out = '\0';
	return NULL;
}

static const char *read_line(struct lcdd_conf *conf, char *line, struct lcdd_entry *entry)
{
	char *end = line + strcspn(line, *line == '[' ? "]" : BLANKS "=");
	char *mark = end + strspn(end, BLANKS);

	if (*line == '[' && *end && is_comment(end + 1)) {
		*end = '\0';
		entry->section = line + 1;
		return NULL;
	}
	if (*line == '[' || *mark != '=') {
		return "expected Key=Value or a [section]";
	}
	if (!entry->section) {
		return "this line is outside any section";
	}
	struct lcdd_entry *added = &conf->entries[conf->count++];

	*end = '\0';
	*added = *entry;
	added->key = line;
	return read_value(mark + 1 + strspn(mark + 1, BLANKS), added);
}

int lcdd_conf_parse(struct lcdd_conf *conf, const char *path, const void *bytes, size_t size,
		    struct error *error)
{
	struct lcdd_entry entry = {
		.why_unused = "lcdmux has nothing like it, or it has no effect here"
	};
	int result = spelling_decode(bytes, size, &conf->text, error);

	if (result < 0) {
		return error_set(error, result, "%s: %s", path, error->text);
	}
	/* An entry takes two bytes at least, with the end of its line. */
	conf->entries = calloc(strlen(conf->text) / 2 + 1, sizeof(entry));
	if (!conf->entries) {
		return error_no_memory(error);
	}
	for (char *rest = conf->text; *rest;) {
		char *line = spelling_next_line(&rest);
		const char *why;

		entry.line++;
		if (!is_comment(line) && (why = read_line(conf, line, &entry))) {
			return error_set(error, -EINVAL, "%s:%u: %s", path, entry.line, why);
		}
	}
	return 0;
}

void lcdd_conf_finish(struct lcdd_conf *conf)
{
	free(conf->entries);
	free(conf->text);
}

struct lcdd_entry *lcdd_next(struct lcdd_section section, const char *key,
			     struct lcdd_entry *previous)
{
	struct lcdd_entry *first = section.conf->entries;

	for (struct lcdd_entry *entry = previous ? previous + 1 : first;
	     entry < first + section.conf->count; entry++) {
		if (!entry->dropped && strcasecmp(entry->section, section.name) == 0 &&
		    strcasecmp(entry->key, key) == 0) {
			entry->why_unused = NULL;
			return entry;
		}
	}
	return NULL;
}

static struct lcdd_entry *find(struct lcdd_section section, const char *key)
{
	struct lcdd_entry *first = lcdd_next(section, key, NULL);

	for (struct lcdd_entry *other = first; other && (other = lcdd_next(section, key, other));) {
		other->why_unused = "LCDd takes only the first line with this key";
	}
	return first;
}

const char *lcdd_string(struct lcdd_section section, const char *key, const char *fallback)
{
	const struct lcdd_entry *entry = find(section, key);

	return entry ? entry->value : fallback;
}

long lcdd_integer(struct lcdd_section section, const char *key, long fallback)
{
	struct lcdd_entry *entry = find(section, key);
	char *end;
	long number = entry ? strtol(entry->value, &end, 0) : fallback;

	if (entry && (end == entry->value || *end)) {
		entry->why_unused = NO_NUMBER;
		return fallback;
	}
	return number;
}

double lcdd_real(struct lcdd_section section, const char *key, double fallback)
{
	struct lcdd_entry *entry = find(section, key);
	double number = fallback;

	if (entry && parse_number(entry->value, &number) < 0) {
		entry->why_unused = NO_NUMBER;
	}
	return number;
}

int lcdd_switch(struct lcdd_section section, const char *key, int fallback)
{
	static const char *const words[] = { "0",   "1",  "n",     "y",    "no", "yes",
					     "off", "on", "false", "true", NULL };
	struct lcdd_entry *entry = find(section, key);
	int index = entry ? parse_choice(entry->value, words) : -1;

	/* Where there is a third choice, that is its name, and the default. */
	if (entry && index < 0 && strcasecmp(entry->value, "open") != 0) {
		entry->why_unused = "it is neither yes nor no, so LCDd takes its default";
	}
	return index < 0 ? fallback : index % 2;
}
