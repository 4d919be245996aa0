/* SPDX-License-Identifier: MIT */
#include "config/directive.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "config/spelling.h"

#define MAX_DIRECTIVES 64

/* What boards and other programs call the keys. */
static const struct {
	const char *word;
	const char *key;
} synonyms[] = {
	{ "driver", "model" },
	{ "controller", "model" },
	{ "width", "size" },
	{ "height", "size" },
	{ "rotation", "rotate" },
	{ "flip", "rotate" },
	{ "rst", "reset" },
	{ "res", "reset" },
	{ "a0", "rs" },
	{ "a0", "dc" },
	{ "brightness", "start_backlight" },
	{ "contrast", "start_contrast" },
	{ "contrast", "start_backlight" },
};

static const char *key_meant(const char *word, const char *const *keys)
{
	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++) {
		if (strcasecmp(word, synonyms[i].word) == 0 &&
		    parse_choice(synonyms[i].key, keys) >= 0) {
			return synonyms[i].key;
		}
	}
	return spelling_nearest(word, keys);
}

/* With a `target` that has been filled, it suggests only the keys that apply. */
static int check_keys(const struct directive *directives, const struct section *section,
		      const void *target, struct mistake *mistake)
{
	const char *keys[MAX_DIRECTIVES + 1] = { NULL };
	size_t count = 0;
	char list[640];

	for (; count < MAX_DIRECTIVES && directives->key; directives++) {
		if (!target || !directives->why_not || !directives->why_not(target) ||
		    section_find(section, directives->key)) {
			keys[count++] = directives->key;
		}
	}
	for (const struct entry *entry = section->entries; entry; entry = entry->next) {
		if (parse_choice(entry->key, keys) >= 0) {
			continue;
		}
		const char *meant = key_meant(entry->key, keys);

		if (meant) {
			return mistake_at(mistake, entry->line,
					  "unknown key \"%s\" in %s; did you mean \"%s\"?",
					  entry->key, section->title, meant);
		}
		return mistake_at(mistake, entry->line, "unknown key \"%.60s\" in %s; use %s",
				  entry->key, section->title,
				  list_choices(keys, list, sizeof(list)));
	}
	return 0;
}

static int apply(const struct directive *directive, const struct section *section, void *target,
		 const struct config *config, struct mistake *mistake)
{
	const struct entry *entry = section_find(section, directive->key);
	char word[INI_MAX_LINE + 1];

	if (!entry && (directive->flags & DIRECTIVE_REQUIRED)) {
		return mistake_at(mistake, section->line, "%s has no %s; add a line \"%s = ...\"",
				  section->title, directive->key, directive->key);
	}
	if (!entry) {
		return 0;
	}
	const char *why_not = directive->why_not ? directive->why_not(target) : NULL;

	if (why_not) {
		return mistake_at(mistake, entry->line,
				  "\"%s\" does not apply to %s: %s; remove it", entry->key,
				  section->title, why_not);
	}
	if (entry->cut && (directive->flags & DIRECTIVE_LITERAL)) {
		return mistake_at(mistake, entry->line,
				  "; or # would cut %s short at \"%.60s\"; put "
				  "the value in quotes",
				  entry->key, entry->value);
	}
	if (!*entry->value && !(directive->flags & DIRECTIVE_OR_EMPTY)) {
		return mistake_at(mistake, entry->line,
				  "\"%s\" has no value%s; give one or remove the line", entry->key,
				  entry->cut ? ", since ; or # starts a comment" : "");
	}
	snprintf(word, sizeof(word), "%s", entry->value);
	spelling_fold(word);

	int result = directive->parse(&(struct value){
		.directive = directive,
		.written = entry->value,
		.word = spelling_trim(word),
		.target = target,
		.field = (char *)target + directive->offset,
		.config = config,
		.error = &mistake->error,
	});

	if (result < 0) {
		return mistake_at(mistake, entry->line, "bad %s \"%.60s\" in %s; %s", entry->key,
				  entry->value, section->title, mistake->error.text);
	}
	return 0;
}

int directives_apply(const struct directive *directives, const struct section *section,
		     void *target, const struct config *config, struct mistake *mistake)
{
	bool filled = false;
	int result = 0;

	for (const struct directive *row = directives; result == 0 && row->key; row++) {
		result = apply(row, section, target, config, mistake);
		filled = result == 0 && (filled || section_find(section, row->key));
	}
	/* An unknown key may be why another was refused, so its message takes that one's place. */
	int unknown = check_keys(directives, section, filled ? target : NULL, mistake);

	return unknown < 0 ? unknown : result;
}

int value_choose(const struct value *value, const char *const *names)
{
	int index = parse_choice(value->word, names);
	char list[300];

	if (index < 0) {
		return value_refuse(value, "use %s", list_choices(names, list, sizeof(list)));
	}
	return index;
}

int value_bool(const struct value *value)
{
	return parse_bool(value->word, value->field) < 0 ? value_refuse(value, "use yes or no") : 0;
}

int value_choice(const struct value *value)
{
	int index = value_choose(value, value->directive->choices);

	if (index >= 0) {
		*(unsigned *)value->field = index;
	}
	return index;
}

int value_number(const struct value *value)
{
	const struct directive *directive = value->directive;
	int64_t number;

	if (parse_int(value->word, directive->min, directive->max, &number) < 0) {
		return value_refuse(value, "use a whole number from %u to %u", directive->min,
				    directive->max);
	}
	*(unsigned *)value->field = number;
	return 0;
}

static const char *format_time(int64_t us, char *buffer, size_t size)
{
	static const struct {
		const char *name;
		int64_t us;
	} units[] = { { "h", 3600000000 }, { "s", 1000000 }, { "ms", 1000 }, { "us", 1 } };
	size_t i = 0;

	while (us % units[i].us) {
		i++;
	}
	snprintf(buffer, size, "%u%s", (unsigned)(us / units[i].us), units[i].name);
	return buffer;
}

static int parse_time(const struct value *value, int64_t unit_us)
{
	bool or_off = value->directive->flags & DIRECTIVE_OR_OFF;
	int64_t min_us = value->directive->min * unit_us;
	int64_t max_us = value->directive->max * unit_us;
	int64_t us = 0;
	bool on = true;
	char min[16];
	char max[16];

	if (or_off && (parse_duration_us(value->word, 0, 0, &us) == 0 ||
		       (parse_bool(value->word, &on) == 0 && !on))) {
		*(unsigned *)value->field = 0;
		return 0;
	}
	if (parse_duration_us(value->word, min_us, max_us, &us) < 0) {
		return value_refuse(value, "use a time with its unit, from %s to %s%s",
				    format_time(min_us, min, sizeof(min)),
				    format_time(max_us, max, sizeof(max)),
				    or_off ? ", or off" : "");
	}
	*(unsigned *)value->field = us / unit_us;
	return 0;
}

int value_time_us(const struct value *value)
{
	return parse_time(value, 1);
}

int value_time_ms(const struct value *value)
{
	return parse_time(value, 1000);
}

int value_string(const struct value *value)
{
	char **field = value->field;

	if (strlen(value->written) > value->directive->max) {
		return value_refuse(value, "keep it to %u bytes", value->directive->max);
	}
	*field = strdup(value->written);
	return *field ? 0 : value_refuse(value, "out of memory");
}

int value_text(const struct value *value)
{
	char *out = malloc(strlen(value->written) + 1);

	*(char **)value->field = out;
	if (!out) {
		return value_refuse(value, "out of memory");
	}
	for (const char *in = value->written; *in; in++) {
		if (*in != '\\') {
			*out++ = *in;
		} else if (*++in && strchr("n\\\"'", *in)) {
			*out++ = *in == 'n' ? '\n' : *in;
		} else {
			return value_refuse(value,
					    "write \\n for a new row and \\\\ for a backslash");
		}
	}
	*out = '\0';
	return 0;
}

int value_device(const struct value *value)
{
	const char *device = strcasecmp(value->word, DEVICE_SIM) == 0 ? DEVICE_SIM : value->written;

	if (strlen(device) >= DEVICE_NAME_SIZE) {
		return value_refuse(value, "keep it to %d bytes", DEVICE_NAME_SIZE - 1);
	}
	/* A chip's label may hold blanks, but after a path they are a slip. */
	if (strchr(device, '/') && strpbrk(value->word, " ,")) {
		return value_refuse(value, "give one path and nothing after it");
	}
	memcpy(value->field, device, strlen(device) + 1);
	return 0;
}

int value_display(const struct value *value)
{
	const struct config *config = value->config;
	const char *names[CONFIG_MAX_DISPLAYS + 1] = { NULL };
	char list[300];

	for (size_t i = 0; i < config->display_count; i++) {
		names[i] = config->displays[i].name;
	}
	int index = parse_choice(value->written, names);

	if (!names[0]) {
		return value_refuse(value, "add a [display %.64s] section", value->written);
	}
	if (index < 0) {
		return value_refuse(value, "use %s", list_choices(names, list, sizeof(list)));
	}
	*(const struct display_config **)value->field = &config->displays[index];
	return 0;
}
