/* SPDX-License-Identifier: MIT */
/*
 * One pass notes where each section and key stands, since iniparser keeps no line numbers, and
 * refuses what it would drop or merge in silence. iniparser then loads what is left, once.
 */
#include "config/ini.h"

#include <ctype.h>
#include <stdio.h>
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

/* iniparser 4.1 and 4.2 disagree on backslashes, so control characters stand in on the way. */
static const char escapes[] = "\\\"'";
static const char stand_ins[] = "\1\2\3";

struct reader {
	struct ini *ini;
	unsigned line;
	struct section *section; /* the last so far */
	size_t entry_count;
	struct mistake *mistake;
};

#define refuse(reader, ...) mistake_at((reader)->mistake, (reader)->line, __VA_ARGS__)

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

static char *fold_name(char *name)
{
	spelling_fold(name);
	for (char *ch = name; *ch; ch++) {
		*ch = tolower((uint8_t)*ch);
	}
	return name;
}

static int add_section(struct reader *reader, const char *kind, const char *name)
{
	struct section *last = reader->section;
	struct section *section = last ? last + 1 : reader->ini->sections;

	if (section == reader->ini->sections + INI_MAX_SECTIONS) {
		return refuse(reader, "there are too many sections; see lcdmux.conf(5)");
	}
	*section = (struct section){ .line = reader->line, .kind = kind, .name = name };
	snprintf(section->title, sizeof(section->title), "[%s%s%s]", kind, *name ? " " : "", name);
	*(last ? &last->next : &reader->ini->first) = section;
	reader->section = section;
	return 0;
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
	return add_section(reader, fold_name(kind), name);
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

static int add_entry(struct reader *reader, struct entry entry)
{
	struct entry **tail = &reader->section->entries;

	for (; *tail; tail = &(*tail)->next) {
		if (strcmp((*tail)->key, entry.key) == 0) {
			return refuse(reader,
				      "\"%s\" is already set on line %u; remove one of them",
				      entry.key, (*tail)->line);
		}
	}
	if (reader->entry_count == INI_MAX_ENTRIES) {
		return refuse(reader, "there are too many keys; see lcdmux.conf(5)");
	}
	*tail = &reader->ini->entries[reader->entry_count++];
	**tail = entry;
	return 0;
}

static int read_entry(struct reader *reader, char *line)
{
	char *equals = line + strcspn(line, "=" COMMENT_MARKS);
	struct entry entry = { .line = reader->line };

	if (*equals != '=' || equals == line) {
		return refuse(reader,
			      "expected key = value or a [section], not \"%.60s\"; a comment "
			      "starts with #",
			      line);
	}
	char *value = spelling_trim(equals + 1);
	int result = end_value(reader, value, &entry.cut);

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
	entry.key = fold_name(line);
	entry.value = value;
	return add_entry(reader, entry);
}

static int read_lines(struct reader *reader, char *text)
{
	int result = 0;

	while (result == 0 && *text) {
		char *line = spelling_next_line(&text);

		reader->line++;
		if (!is_comment(line)) {
			result =
				*line == '[' ? read_header(reader, line) : read_entry(reader, line);
		}
	}
	return result;
}

/* Each entry gets a section named after its line, so that no two can merge. */
static int write_entries(int fd, const struct entry *entries, size_t count)
{
	for (const struct entry *entry = entries; entry < entries + count; entry++) {
		for (char *ch = strchr(entry->value, '\\'); ch; ch = strchr(ch, '\\')) {
			translate(ch++, escapes, stand_ins);
			translate(ch, escapes, stand_ins);
		}
		if (dprintf(fd, "[%u]\n%s=%s\n", entry->line, entry->key, entry->value) < 0) {
			return -errno;
		}
	}
	return 0;
}

/* Replaces each value as it is written by iniparser's reading of it, which is never longer. */
static int load_values(struct entry *entries, size_t count, struct error *error)
{
	int fd = memfd_create("configuration", MFD_CLOEXEC); /* 4.1 loads only by path */
	int result = fd < 0 ? -errno : write_entries(fd, entries, count);
	char name[INI_MAX_LINE + 16];

	snprintf(name, sizeof(name), "/proc/self/fd/%d", fd);
	dictionary *loaded = result == 0 ? iniparser_load(name) : NULL;

	if (fd >= 0) {
		close(fd);
	}
	if (!loaded) {
		return error_set(error, -EIO, "cannot parse it: %s",
				 result < 0 ? strerror(-result) : "mount /proc");
	}
	for (struct entry *entry = entries; entry < entries + count; entry++) {
		snprintf(name, sizeof(name), "%u:%s", entry->line, entry->key);
		snprintf(entry->value, strlen(entry->value) + 1, "%s",
			 iniparser_getstring(loaded, name, ""));
		for (char *ch = entry->value; *ch; ch++) {
			translate(ch, stand_ins, escapes);
		}
	}
	iniparser_freedict(loaded);
	return 0;
}

int ini_parse(char *text, struct ini *ini, struct mistake *mistake)
{
	struct reader reader = { .ini = ini, .mistake = mistake };

	ini->first = NULL;
	int result = read_lines(&reader, text);

	if (result < 0 || reader.entry_count == 0) {
		return result;
	}
	return load_values(ini->entries, reader.entry_count, &mistake->error);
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
