/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/directive.h"
#include "config/sections.h"
#include "text/face.h"

struct font_draft {
	char *file;
	unsigned size_px;
};

static const struct directive directives[] = {
	{ "file", value_string, offsetof(struct font_draft, file),
	  .flags = DIRECTIVE_REQUIRED | DIRECTIVE_LITERAL, .max = INI_MAX_LINE },
	{ "size", value_number, offsetof(struct font_draft, size_px), .min = 1,
	  .max = BITMAP_MAX_SIDE },
	{ 0 },
};

static int open_face(struct loader *loader, const struct section *section,
		     const struct font_draft *draft, struct face **face)
{
	const char *slash = strrchr(loader->path, '/');
	int folder_length = slash && *draft->file != '/' ? slash + 1 - loader->path : 0;
	char path[PATH_MAX + INI_MAX_LINE];
	struct error error;

	snprintf(path, sizeof(path), "%.*s%s", folder_length, loader->path, draft->file);
	if (face_open(path, draft->size_px, face, &error) < 0) {
		return mistake_at(&loader->mistake, section_line(section, "file"), "%s: %s",
				  section->title, error.text);
	}
	return 0;
}

int section_read_font(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;
	struct font_config *font = &config->fonts[config->font_count];
	struct font_draft draft = { 0 };
	int result = directives_apply(directives, section, &draft, config, &loader->mistake);

	if (result == 0) {
		result = open_face(loader, section, &draft, &font->face);
	}
	if (result == 0) {
		snprintf(font->name, sizeof(font->name), "%s", section->name);
		config->font_count++;
	}
	free(draft.file);
	return result;
}
