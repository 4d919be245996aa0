/* SPDX-License-Identifier: MIT */
#include "config/raster.h"

/* On a TFT with a side so long, dots of one pixel are too small to read. */
#define FINE_TFT_PIXELS 240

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

static void take_panel(struct raster *raster, const struct panel *panel)
{
	raster->width = panel->width;
	raster->height = panel->height;
	if (!raster->zoom && MAX(panel->width, panel->height) >= FINE_TFT_PIXELS) {
		raster->zoom = 2;
	}
}

int raster_complete(struct display_draft *draft, struct mistake *mistake)
{
	struct module_config *module = &draft->display.module;

	if (module->raster.foreground == module->raster.background) {
		const char *key = is_given(draft, "background") ? "background" : "foreground";

		return mistake_at(mistake, section_line(draft->section, key),
				  "foreground and background are the same colour; change one");
	}
	if (module->model->panels) {
		take_panel(&module->raster, &module->panel);
	}
	module->geometry.colors = true;
	raster_fit(&module->raster, &module->geometry);
	return 0;
}
