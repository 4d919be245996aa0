/* SPDX-License-Identifier: MIT */
#include "config/raster.h"

#include <string.h>

#include "common/parse.h"

#define WHITE 0xffffff

static const char *const colour_names[] = {
	"black",  "white", "grey",    "red",   "green", "blue",
	"yellow", "cyan",  "magenta", "amber", NULL,
};
static const unsigned colours[] = {
	0x000000, WHITE,    0x808080, 0xff0000, 0x00ff00,
	0x0000ff, 0xffff00, 0x00ffff, 0xff00ff, 0xffb000,
};

void raster_set_defaults(struct module_config *module)
{
	module->raster = (struct raster){ .width = 320, .height = 240, .foreground = WHITE };
}

int raster_parse_colour(const struct value *value)
{
	int named = parse_choice(value->word, colour_names);
	int64_t colour = named < 0 ? 0 : colours[named];
	char names[128];

	if (named < 0 &&
	    (strlen(value->word) != strlen("0xRRGGBB") || strncasecmp(value->word, "0x", 2) != 0 ||
	     parse_int(value->word, 0, WHITE, &colour) < 0)) {
		return value_refuse(value, "write it as 0xffb000, or use %s",
				    list_choices(colour_names, names, sizeof(names)));
	}
	*(unsigned *)value->field = (unsigned)colour;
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
	raster_fit(&module->raster, &module->geometry);
	return 0;
}
