/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <string.h>
#include <utf8proc.h>

#include "scene/settings.h"
#include "scene/widget.h"
#include "server/native/verbs.h"

int edit_widget(const struct edit *edit, const struct request *request, struct error *error)
{
	const char *id = request->args[0];
	const struct widget_kind *kind = request->verb->kind;
	bool reset;

	if (request_flag(request, "reset", &reset, error) < 0) {
		return -ERANGE;
	}
	const struct item *old = reset ? NULL : widget_find(edit, id, kind);
	struct widget_options options = old ? old->widget.options : widget_defaults;
	double numbers[MAX_NUMBERS];
	struct widget_value value = { .numbers = numbers };
	int result = words_check_name(id, "a widget's name", error);

	if (result == 0) {
		result = kind->parse(request->args + 1, &value, error);
	}
	if (result == 0) {
		result = request_apply(request, &options, &widget_defaults, error);
	}
	if (edit->restores) {
		widget_adapt(edit->scene, &options);
	}
	return result < 0 ? result : widget_put(edit, id, kind, &options, &value, error);
}

int edit_glyph(const struct edit *edit, const struct request *request, struct error *error)
{
	const char *name = request->args[0];
	const char *hex = request->args[1];
	ssize_t length = (ssize_t)strlen(name);
	struct pattern pattern;
	int32_t ch = 0;

	if (utf8proc_iterate((const uint8_t *)name, length, &ch) != length || !is_private_use(ch)) {
		return error_set(error, -ERANGE,
				 "a glyph needs one private-use character, such as \"\\u{E000}\", "
				 "which in bash is $'\\uE000'");
	}
	if (!*hex) {
		return owner_set_glyph(edit, ch, NULL, error);
	}
	if (words_decode_hex(hex, pattern.rows, PATTERN_HEIGHT, error) < 0) {
		return -EINVAL;
	}
	for (int row = 0; row < PATTERN_HEIGHT; row++) {
		if (pattern.rows[row] >> PATTERN_WIDTH) {
			return error_set(
				error, -ERANGE,
				"a glyph is five dots wide, so a row is at most 1f, not %02x",
				pattern.rows[row]);
		}
	}
	return owner_set_glyph(edit, ch, &pattern, error);
}

int edit_remove(const struct edit *edit, const struct request *request, struct error *error)
{
	if (owner_remove(edit->owner, ITEM_WIDGET, edit->scene, request->args[0]) < 0 &&
	    !request->accepted) {
		return error_set(error, -ENOENT, "this owner has no widget \"%.64s\" on %s",
				 request->args[0], edit->scene->config->name);
	}
	return 0;
}

int edit_clear(const struct edit *edit, const struct request *request, struct error *error)
{
	bool all;

	if (request_flag(request, "all", &all, error) < 0) {
		return -ERANGE;
	}
	owner_clear(edit->owner, all ? NULL : edit->scene);
	owner_end_start_text(edit);
	return 0;
}

int edit_page(const struct edit *edit, const struct request *request, struct error *error)
{
	const char *name = request->args[0];
	const struct item *old = owner_find(edit->owner, ITEM_PAGE, edit->scene, name);
	struct page_options options = old ? old->page.options : page_defaults;
	int result = words_check_name(name, "a page's name", error);

	if (result == 0) {
		result = request_apply(request, &options, &page_defaults, error);
	}
	return result < 0 ? result : owner_request_page(edit, name, &options, error);
}

int edit_set(const struct edit *edit, const struct request *request, struct error *error)
{
	struct settings changes = settings_filled(SETTING_UNCHANGED);
	const struct settings withdrawn = settings_filled(UNSET);
	int result = request_apply(request, &changes, &withdrawn, error);

	if (result < 0) {
		return result;
	}
	for (int i = 0; i < SETTING_COUNT; i++) {
		if (changes.values[i] != SETTING_UNCHANGED) {
			return settings_change(edit, changes.values, error);
		}
	}
	return error_set(error, -EINVAL, "set needs a setting, such as backlight=off");
}
