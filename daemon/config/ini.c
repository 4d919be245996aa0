/* SPDX-License-Identifier: MIT */
/*
 * iniparser keeps no line numbers, merges repeated keys and lower-cases section names. So it is
 * given one `key = value` line at a time, after a check for what it would drop in silence.
 */
#include "config/ini.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <utf8proc.h>

#ifdef HAVE_INIPARSER_FOLDER
#include <iniparser/iniparser.h>
#else
#include <iniparser.h>
#endif

#include "config/spelling.h"

#define COMMENT_MARKS ";#"
#define QUOTES "\"'"
#define MAX_ENTRIES 64

/* iniparser 4.1 and 4.2 disagree on backslashes, so control characters stand in on the way. */
static const char escapes[] = "\\\"'";
static const char stand_ins[] = "\1\2\3";

struct reader {
	int scratch_fd; /* iniparser 4.1 loads only by path */
	unsigned line;
	struct section *section;
	struct section **tail;
	struct mistake *mistake;
};

#define refuse(reader, ...) mistake_at((reader)->mistake, (reader)->line, __VA_ARGS__)

static int fail(struct reader *reader, int code)
{
	return error_set(&reader->mistake->error, code, "cannot parse it: %s", strerror(-code));
}

static void translate(char *ch, const char *from, const char *to)
{
	const char *found = *ch ? strchr(from, *ch) : NULL;

	if (found) {
		*ch = to[found - from];
	}
}

static int check_characters(struct reader *reader, const char *text, const char *end)
{
	if (end - text > INI_MAX_LINE) {
		return refuse(reader, "the line is too long; keep it to %d bytes", INI_MAX_LINE);
	}
	while (text < end) {
		int32_t ch;
		ssize_t length = utf8proc_iterate((const uint8_t *)text, end - text, &ch);

		if (length < 0) {
			return refuse(reader, "this line is not UTF-8; save the file as UTF-8");
		}
		if (ch != '\t' && utf8proc_category(ch) == UTF8PROC_CATEGORY_CC) {
			return refuse(reader, "remove the control character U+%04X", (unsigned)ch);
		}
		text += length;
	}
	return 0;
}

static bool is_comment(const char *text)
{
	return !*text || strchr(COMMENT_MARKS, *text);
}

static char *unquote(char *text)
{
	size_t length = strlen(text);

	if (length < 2 || !strchr(QUOTES, *text) || text[length - 1] != *text) {
		return text;
	}
	text[length - 1] = '\0';
	return text + 1;
}

static int add_section(struct reader *reader, char *kind, const char *name)
{
	struct section *section = calloc(1, sizeof(*section));

	if (!section) {
		return fail(reader, -ENOMEM);
	}
	*reader->tail = section;
	reader->tail = &section->next;
	reader->section = section;

	spelling_fold(kind);
	for (char *ch = kind; *ch; ch++) {
		*ch = tolower((uint8_t)*ch);
	}
	section->line = reader->line;
	section->kind = strdup(kind);
	section->name = strdup(name);
	if (asprintf(&section->title, "[%s%s%s]", kind, *name ? " " : "", name) < 0) {
		section->title = NULL;
	}
	return section->kind && section->name && section->title ? 0 : fail(reader, -ENOMEM);
}

static int read_header(struct reader *reader, char *line)
{
	char *end = strchr(line, ']');

	if (!end) {
		return refuse(reader, "the section's name is not closed; add ]");
	}
	int result = check_characters(reader, line, end);

	if (result < 0) {
		return result;
	}
	*end = '\0';
	if (!is_comment(spelling_trim(end + 1))) {
		return refuse(reader,
			      "text follows %s]; give it a line of its own, or put # before it",
			      line);
	}
	char *kind = spelling_trim(line + 1);
	char *gap = kind;

	while (*gap && !spelling_blank_length(gap)) {
		gap++;
	}
	const char *name = unquote(spelling_trim(gap));

	*gap = '\0';
	return add_section(reader, kind, name);
}

/* Cuts the comment off `value`, and checks that a quoted one is nothing more than that. */
static int end_value(struct reader *reader, char *value, bool *cut)
{
	char *end = value + strcspn(value, COMMENT_MARKS);

	if (*value && strchr(QUOTES, *value)) {
		for (end = value + 1; *end != *value; end += *end == '\\' && end[1] ? 2 : 1) {
			if (!*end) {
				return refuse(reader, "the quote is not closed; add %c", *value);
			}
		}
		if (!is_comment(spelling_trim(++end))) {
			return refuse(reader,
				      "text follows the closing quote; quote the whole "
				      "value, with \\%c for a quote inside it",
				      *value);
		}
	} else if (*end) {
		/* As in C#, Room #5 or #general. */
		*cut = end == value ? isalnum((uint8_t)end[1])
				    : !isblank((uint8_t)end[-1]) || isdigit((uint8_t)end[1]);
	}
	*end = '\0';
	spelling_trim(value);
	return 0;
}

static void hide_escapes(char *value)
{
	for (char *ch = strchr(value, '\\'); ch; ch = strchr(ch, '\\')) {
		translate(ch++, escapes, stand_ins);
		translate(ch, escapes, stand_ins);
	}
}

static int load_entry(struct reader *reader, const char *key, const char *value,
		      struct entry *entry)
{
	int fd = reader->scratch_fd;
	char path[32];
	const char *loaded_key;

	if (ftruncate(fd, 0) < 0 || lseek(fd, 0, SEEK_SET) < 0 ||
	    dprintf(fd, "[s]\n%s=%s\n", key, value) < 0) {
		return fail(reader, -errno);
	}
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	if (access(path, R_OK) < 0) {
		return error_set(&reader->mistake->error, -EIO, "cannot parse it: mount /proc");
	}
	dictionary *loaded = iniparser_load(path);

	if (!loaded || iniparser_getsecnkeys(loaded, "s") != 1) {
		iniparser_freedict(loaded);
		return fail(reader, -EIO);
	}
	iniparser_getseckeys(loaded, "s", &loaded_key);
	entry->key = strdup(loaded_key + strlen("s:"));
	entry->value = strdup(iniparser_getstring(loaded, loaded_key, ""));
	iniparser_freedict(loaded);
	if (!entry->key || !entry->value) {
		return fail(reader, -ENOMEM);
	}
	for (char *ch = entry->value; *ch; ch++) {
		translate(ch, stand_ins, escapes);
	}
	return 0;
}

static int add_entry(struct reader *reader, const char *key, const char *value, bool cut)
{
	struct entry **tail = &reader->section->entries;

	for (unsigned count = 1; *tail; tail = &(*tail)->next, count++) {
		if (strcasecmp((*tail)->key, key) == 0) {
			return refuse(reader,
				      "\"%s\" is already set on line %u; remove one of them",
				      (*tail)->key, (*tail)->line);
		}
		if (count == MAX_ENTRIES) {
			return refuse(reader, "%s has too many keys; see lcdmux.conf(5)",
				      reader->section->title);
		}
	}
	*tail = calloc(1, sizeof(**tail));
	if (!*tail) {
		return fail(reader, -ENOMEM);
	}
	(*tail)->line = reader->line;
	(*tail)->cut = cut;
	return load_entry(reader, key, value, *tail);
}

static int read_entry(struct reader *reader, char *line)
{
	char *equals = line + strcspn(line, "=" COMMENT_MARKS);
	bool cut = false;

	if (*equals != '=' || equals == line) {
		return refuse(reader,
			      "expected key = value or a [section], not \"%.60s\"; a comment "
			      "starts with #",
			      line);
	}
	char *value = spelling_trim(equals + 1);
	int result = end_value(reader, value, &cut);

	if (result == 0) {
		result = check_characters(reader, line, value + strlen(value));
	}
	if (result < 0) {
		return result;
	}
	*equals = '\0';
	spelling_fold(spelling_trim(line));
	if (!reader->section) {
		return refuse(reader,
			      "\"%s\" is outside any section; put [display NAME] or "
			      "[daemon] above it",
			      line);
	}
	hide_escapes(value);
	return add_entry(reader, line, value, cut);
}

static int read_lines(struct reader *reader, char *text)
{
	int result = 0;

	while (result == 0 && *text) {
		char *line = text;
		char *end = text + strcspn(text, "\r\n");

		text = end + (strncmp(end, "\r\n", 2) == 0 ? 2 : *end != '\0');
		*end = '\0';
		reader->line++;
		line = spelling_trim(line);
		if (!is_comment(line)) {
			result =
				*line == '[' ? read_header(reader, line) : read_entry(reader, line);
		}
	}
	return result;
}

int ini_parse(char *text, struct section **sections, struct mistake *mistake)
{
	struct reader reader = {
		.scratch_fd = memfd_create("configuration", MFD_CLOEXEC),
		.tail = sections,
		.mistake = mistake,
	};

	*sections = NULL;
	if (reader.scratch_fd < 0) {
		return fail(&reader, -errno);
	}
	int result = read_lines(&reader, text);

	close(reader.scratch_fd);
	return result;
}

void ini_free(struct section *sections)
{
	while (sections) {
		struct section *section = sections;

		sections = section->next;
		while (section->entries) {
			struct entry *entry = section->entries;

			section->entries = entry->next;
			free(entry->key);
			free(entry->value);
			free(entry);
		}
		free(section->kind);
		free(section->name);
		free(section->title);
		free(section);
	}
}

const struct entry *section_find(const struct section *section, const char *key)
{
	const struct entry *entry = section->entries;

	while (entry && strcmp(entry->key, key) != 0) {
		entry = entry->next;
	}
	return entry;
}

unsigned section_line(const struct section *section, const char *key)
{
	const struct entry *entry = section_find(section, key);

	return entry ? entry->line : section->line;
}
