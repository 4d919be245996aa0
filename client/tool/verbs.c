/* SPDX-License-Identifier: MIT */
#include "verbs.h"

#include <string.h>

#define SET_OPTIONS                                                                                \
	"backlight=off|half|on|40% contrast=0|1|2|3|40% power=on|off invert=yes|no "               \
	"cursor=off|line|block|blink cursor_x= cursor_y= display="
#define LISTS_ALL (VERB_LISTS | VERB_ALL_DISPLAYS)

const struct verb verbs[] = {
	{ "text", "ID STRING", TEXT_OPTIONS, VERB_DRAWS, "Draw text" },
	{ "bar", "ID VALUE", WIDGET_OPTIONS FONT_OPTIONS BAR_OPTIONS, VERB_DRAWS, "Draw a bar" },
	{ "bars", "ID VALUES", WIDGET_OPTIONS FONT_OPTIONS CHART_OPTIONS, VERB_DRAWS,
	  "Draw bars side by side" },
	{ "graph", "ID VALUE", WIDGET_OPTIONS FONT_OPTIONS CHART_OPTIONS, VERB_DRAWS,
	  "Add a sample to a graph" },
	{ "big", "ID STRING", WIDGET_OPTIONS ALIGN_OPTIONS, VERB_DRAWS, "Draw big digits" },
	{ "log", "ID LINE", LOG_OPTIONS, VERB_DRAWS, "Add a line to a log" },
	{ "bitmap", "ID WxH HEX", WIDGET_OPTIONS, VERB_DRAWS, "Draw dots" },
	{ "menu", "ID ITEMS", MENU_OPTIONS, .flags = VERB_DRAWS },
	{ "glyph", "CHAR HEX", "display=", VERB_DRAWS, "Give a private-use character a pattern" },
	{ "remove", "ID", "display= kept=yes|no", VERB_DRAWS, "Remove a widget" },
	{ "clear", "", "display= all=yes|no", VERB_DRAWS,
	  "Remove all that was drawn under this kept name" },
	{ "page", "NAME", "time= prio= show=yes|no display=", VERB_DRAWS,
	  "Give a page its time and priority, or show it" },
	{ "set", "", SET_OPTIONS, VERB_DRAWS, "Set backlight, contrast, power, invert or cursor" },

	{ "dump", "[FORM]", "FORM=dots|colors display= from=", 0, "Print what the glass shows" },
	{ "displays", "", "", VERB_LISTS, "List the displays" },
	{ "widgets", "", "display= own=yes|no", LISTS_ALL, "List the widgets" },
	{ "claims", "", "display= own=yes|no", LISTS_ALL,
	  "List who holds settings, pages and glyphs" },
	{ "stats", "", "display=", LISTS_ALL, "Print counts of frames, bytes, errors and repairs" },
	{ "subscribe", "TOPIC...", "TOPIC=frames|pages|keys|state|menus", 0,
	  "Print events: frames, pages, keys, state, menus" },
	{ "module", "",
	  "model= size= rom= split= rotate= mirror= column_offset= row_offset= multiplex= com_pins= "
	  "wiring= bus= device= address= i2c_hz= rs= rw= e= data= backlight= display=",
	  VERB_LISTS, "Print the I2C module that lcdwrap would stand in for" },
	{ "hello", "", "name=", 0, "Print the daemon's version" },
	{ "key", "NAME", "display=", VERB_ACTS | VERB_ALL_DISPLAYS, "Press a key" },
	{ "refresh", "", "display=", VERB_ACTS, "Repair the module now" },
	{ "fault", "KIND", "KIND=garble|mode|strobe|brownout|unplug|plug seed= display=", VERB_ACTS,
	  "Damage a simulated module" },
	{ "sync", "", "", VERB_ACTS, "Wait until the module is up to date" },

	{ "use", "DISPLAY", .options = "" },
	{ "keep", "NAME", .options = "user=" },
	{ "begin", "", .options = "" },
	{ "commit", "", .options = "" },
	{ "abort", "", .options = "" },
	{ 0 },
};

const struct verb *verb_find(const char *name)
{
	const struct verb *verb = verbs;

	while (verb->name && strcmp(verb->name, name) != 0) {
		verb++;
	}
	return verb->name ? verb : NULL;
}

bool verb_takes(const struct verb *verb, const char *word)
{
	size_t length = strcspn(word, "= ");

	for (const char *key = verb->options; *key && word[length] == '=';) {
		if (strncmp(key, word, length + 1) == 0) {
			return true;
		}
		key += strcspn(key, " ");
		key += strspn(key, " ");
	}
	return false;
}
