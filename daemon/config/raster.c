/* SPDX-License-Identifier: MIT */
#include "config/raster.h"

void raster_set_defaults(struct module_config *module)
{
	module->raster = (struct raster){ .width = 320, .height = 240, .foreground = COLOR_WHITE };
}

int raster_parse_colour(const struct value *value)
{
	struct error error;

	if (color_parse(value->word, value->field, &error) < 0) {
		return value_refuse(value, "%s", error.text);
	}
	return 0;
}

int raster_complete(struct display_draft *draft, struct mistake *mistake)
{
	struct module_config *module = &draft->display.module;

	if (module->raster.foreground == module->raster.background) {
		const char *key = is_given(draft, "background") ? "background" : "foreground";

		return mistake_at(mistake, section_line(draft->section, key),
				  "foreground and background are the same colour; change one");
	}
	module->geometry.colors = true;
	raster_fit(&module->raster, &module->geometry);
	return 0;
}
