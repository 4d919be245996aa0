/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/directive.h"
#include "config/sections.h"

static const struct directive directives[] = {
	{ "file", value_string, offsetof(struct font_config, path),
	  .flags = DIRECTIVE_REQUIRED | DIRECTIVE_LITERAL, .max = INI_MAX_LINE },
	{ "size", value_number, offsetof(struct font_config, size_px), .min = 1,
	  .max = BITMAP_MAX_SIDE },
	{ "line_height", value_number, offsetof(struct font_config, line_height_px), .min = 1,
	  .max = BITMAP_MAX_SIDE },
	{ 0 },
};

int section_read_font(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;
	struct font_config *font = &config->fonts[config->font_count++];
	int result = directives_apply(directives, section, font, config, &loader->mistake);

	if (result < 0) {
		return result;
	}
	const char *slash = strrchr(loader->path, '/');
	int folder_length = slash && *font->path != '/' ? slash + 1 - loader->path : 0;
	char *path;
	char *origin;

	if (asprintf(&path, "%.*s%s", folder_length, loader->path, font->path) < 0) {
		return error_no_memory(&loader->mistake.error);
	}
	free(font->path);
	font->path = path;
	if (asprintf(&origin, "%s:%u: %s", loader->path, section_line(section, "file"),
		     section->title) < 0) {
		return error_no_memory(&loader->mistake.error);
	}
	font->origin = origin;
	snprintf(font->name, sizeof(font->name), "%s", section->name);
	return 0;
}
