/* SPDX-License-Identifier: MIT */
#include "scene/fonts.h"

#include <errno.h>
#include <string.h>

#include "base/log.h"
#include "text/face.h"

/* One that can draw nothing leaves `face` NULL, which is the built-in font. */
static int open_font(const struct font_config *font, struct face **face, struct error *error)
{
	struct face_size size = { font->size_px, font->line_height_px };
	int result = face_open(font->path, size, face, error);

	if (result == -ENODATA) {
		log_line("%s: %s. The built-in font takes its place.", font->origin, error->text);
		return 0;
	}
	if (result < 0) {
		return error_set(error, result, "%s: %s", font->origin, error->text);
	}
	const char *warning = face_warning(*face);

	if (warning) {
		log_line("%s: %s", font->origin, warning);
	}
	return 0;
}

int fonts_open(struct fonts *fonts, const struct config *config, struct error *error)
{
	*fonts = (struct fonts){ .config = config };
	for (size_t i = 0; i < config->font_count; i++) {
		int result = open_font(&config->fonts[i], &fonts->faces[i], error);

		if (result < 0) {
			fonts_close(fonts);
			return result;
		}
	}
	return 0;
}

void fonts_close(struct fonts *fonts)
{
	for (size_t i = 0; i < CONFIG_MAX_FONTS; i++) {
		face_close(fonts->faces[i]);
	}
}

int fonts_find(const struct fonts *fonts, const struct display_config *display, const char *name,
	       struct font *font)
{
	const struct config *config = fonts->config;

	*font = (struct font){ 0 };
	if (!name[0]) {
		font->face = display->font ? fonts->faces[display->font - config->fonts] : NULL;
		font->proportional = display->proportional_font;
		return 0;
	}
	if (strcmp(name, FONT_BUILTIN) == 0) {
		return 0;
	}
	for (size_t i = 0; i < config->font_count; i++) {
		if (strcmp(config->fonts[i].name, name) == 0) {
			font->face = fonts->faces[i];
			return 0;
		}
	}
	font->proportional = strcmp(name, FONT_PROPORTIONAL) == 0;
	return font->proportional ? 0 : -ENOENT;
}

void fonts_begin_frame(const struct fonts *fonts)
{
	for (size_t i = 0; i < fonts->config->font_count; i++) {
		if (fonts->faces[i]) {
			face_begin_frame(fonts->faces[i]);
		}
	}
}
