/* SPDX-License-Identifier: MIT */
#include "config/config.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "config/sections.h"
#include "config/spelling.h"

#define MAX_FILE_SIZE ((size_t)256 * 1024)
#define DEFAULT_PAGE_TIME_MS 5000

/* In the order of reading: a section may refer to those of the kinds above it. */
enum {
	DAEMON,
	FONT,
	DISPLAY,
	KEY,
	ENCODER,
	LCDPROC,
	KIND_COUNT
};

static const struct kind {
	const char *name;
	int (*read)(struct loader *loader, const struct section *section);
	size_t max_named; /* 0: there is one, and it has no name */
} kinds[KIND_COUNT] = {
	[DAEMON] = { "daemon", section_read_daemon, 0 },
	[FONT] = { "font", section_read_font, CONFIG_MAX_FONTS },
	[DISPLAY] = { "display", section_read_display, CONFIG_MAX_DISPLAYS },
	[KEY] = { "key", section_read_key, CONFIG_MAX_KEYS },
	[ENCODER] = { "encoder", section_read_encoder, CONFIG_MAX_ENCODERS },
	[LCDPROC] = { "lcdproc", section_read_lcdproc, 0 },
};

/* Returns the index in `kinds`. */
static int find_kind(const struct section *section, struct mistake *mistake)
{
	const char *names[KIND_COUNT + 1] = { NULL };

	for (int i = 0; i < KIND_COUNT; i++) {
		names[i] = kinds[i].name;
	}
	int index = parse_choice(section->kind, names);

	if (index >= 0) {
		return index;
	}
	const char *nearest = spelling_nearest(section->kind, names);

	if (nearest) {
		return mistake_at(mistake, section->line,
				  "unknown section %s; did you mean \"%s\"?", section->title,
				  nearest);
	}
	return mistake_at(mistake, section->line,
			  "unknown section %.80s; use [daemon], [display NAME], "
			  "[font NAME], [key NAME], [encoder NAME] or [lcdproc]",
			  section->title);
}

static int check_name(const struct section *sections, const struct section *section,
		      const struct kind *kind, struct mistake *mistake)
{
	if (!kind->max_named && *section->name) {
		return mistake_at(mistake, section->line, "this section takes no name; write [%s]",
				  kind->name);
	}
	if (kind->max_named && !*section->name) {
		return mistake_at(mistake, section->line,
				  "this section needs a name; write [%s NAME]", kind->name);
	}
	if (strlen(section->name) >= CONFIG_NAME_SIZE || strchr(section->name, '\t')) {
		return mistake_at(mistake, section->line,
				  "bad name; use at most %d bytes and no tab",
				  CONFIG_NAME_SIZE - 1);
	}
	for (const struct section *other = sections; other != section; other = other->next) {
		if (strcasecmp(other->title, section->title) == 0) {
			return mistake_at(mistake, section->line, "%s is already on line %u; %s",
					  other->title, other->line,
					  kind->max_named ? "rename one of them" : "join the two");
		}
	}
	return 0;
}

static int count_sections(const struct section *sections, size_t *counts, struct mistake *mistake)
{
	for (const struct section *section = sections; section; section = section->next) {
		int index = find_kind(section, mistake);
		int result =
			index < 0 ? index : check_name(sections, section, &kinds[index], mistake);

		if (result < 0) {
			return result;
		}
		if (++counts[index] > MAX(kinds[index].max_named, 1)) {
			return mistake_at(mistake, section->line,
					  "too many [%s] sections; keep to %zu", section->kind,
					  kinds[index].max_named);
		}
	}
	return 0;
}

static struct config *config_new(const size_t *counts)
{
	struct config *config = calloc(1, sizeof(*config));

	if (!config) {
		return NULL;
	}
	config->socket_group = (gid_t)-1;
	config->page_time_ms = DEFAULT_PAGE_TIME_MS;
	config->client_keys = true;
	config->displays = calloc(MAX(counts[DISPLAY], 1), sizeof(*config->displays));
	config->fonts = calloc(MAX(counts[FONT], 1), sizeof(*config->fonts));
	config->keys =
		calloc(2 * (counts[KEY] + counts[ENCODER]) + PLATE_BUTTONS * counts[DISPLAY] + 1,
		       sizeof(*config->keys));
	if (!config->displays || !config->fonts || !config->keys) {
		config_free(config);
		return NULL;
	}
	return config;
}

static int read_sections(struct loader *loader, const struct section *sections)
{
	size_t counts[KIND_COUNT] = { 0 };
	int result = count_sections(sections, counts, &loader->mistake);

	if (result < 0) {
		return result;
	}
	loader->config = config_new(counts);
	if (!loader->config) {
		return error_set(&loader->mistake.error, -ENOMEM, "out of memory");
	}
	for (const struct kind *kind = kinds; kind < kinds + KIND_COUNT; kind++) {
		for (const struct section *section = sections; section; section = section->next) {
			if (result == 0 && strcmp(section->kind, kind->name) == 0) {
				result = kind->read(loader, section);
			}
		}
	}
	if (result == 0) {
		result = sections_check_sharing(loader);
	}
	if (result == 0) {
		sections_add_implied_keys(loader);
	}
	return result;
}

static void simulate_all(struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		config->displays[i].module.simulated = true;
	}
	for (size_t i = 0; i < config->key_count; i++) {
		config->keys[i].source = KEY_SOURCE_NONE;
	}
}

int config_parse(const char *path, const void *bytes, size_t size, bool simulate,
		 struct config **config, struct error *error)
{
	struct loader loader = { .path = path };
	struct ini *ini = malloc(sizeof(*ini));
	char *text = NULL;
	int result = spelling_decode(bytes, size, &text, &loader.mistake.error);

	if (result == 0) {
		result = ini_parse(text, ini, &loader.mistake);
	}
	if (result == 0) {
		result = read_sections(&loader, ini->first);
	}
	free(ini);
	free(text);
	if (result < 0) {
		config_free(loader.config);
		if (!loader.mistake.line) {
			return error_set(error, result, "%s: %s", path, loader.mistake.error.text);
		}
		return error_set(error, result, "%s:%u: %s", path, loader.mistake.line,
				 loader.mistake.error.text);
	}
	if (simulate) {
		simulate_all(loader.config);
	}
	*config = loader.config;
	return 0;
}

/* Returns the size, which is `room` for a file that does not fit, or a negative errno. */
static ssize_t read_file(const char *path, char *bytes, size_t room)
{
	FILE *file = fopen(path, "re");

	if (!file) {
		return -errno;
	}
	ssize_t size = fread(bytes, 1, room, file);

	if (ferror(file)) {
		size = -errno;
	}
	fclose(file);
	return size;
}

ssize_t config_read_file(const char *path, char **bytes, struct error *error)
{
	*bytes = malloc(MAX_FILE_SIZE + 1);

	ssize_t size = *bytes ? read_file(path, *bytes, MAX_FILE_SIZE + 1) : -ENOMEM;

	if (size < 0) {
		return error_set(error, size, "cannot read %s: %s", path, strerror(-size));
	}
	if ((size_t)size > MAX_FILE_SIZE) {
		return error_set(error, -EFBIG,
				 "%s: too large for a configuration; keep it to %zu KiB", path,
				 MAX_FILE_SIZE / 1024);
	}
	return size;
}

int config_load(const char *path, bool simulate, struct config **config, struct error *error)
{
	char *bytes;
	ssize_t size = config_read_file(path, &bytes, error);
	int result =
		size < 0 ? (int)size : config_parse(path, bytes, size, simulate, config, error);

	free(bytes);
	return result;
}

int config_load_showcase(struct config **config, struct error *error)
{
	return config_parse("showcase", model_showcase, strlen(model_showcase), true, config,
			    error);
}

const struct display_config *config_find_display(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->display_count; i++) {
		if (strcmp(config->displays[i].name, name) == 0) {
			return &config->displays[i];
		}
	}
	return NULL;
}

void config_free(struct config *config)
{
	if (!config) {
		return;
	}
	for (size_t i = 0; i < config->display_count; i++) {
		free(config->displays[i].start_text);
		free(config->displays[i].exit_text);
	}
	for (size_t i = 0; i < config->font_count; i++) {
		free(config->fonts[i].path);
		free(config->fonts[i].origin);
	}
	free(config->displays);
	free(config->fonts);
	free(config->keys);
	free(config->socket);
	free(config);
}
