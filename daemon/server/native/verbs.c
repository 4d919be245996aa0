/* SPDX-License-Identifier: MIT */
#include "server/native/verbs.h"

#define ON_DISPLAY(more) .flags = VERB_ON_DISPLAY | (more), .extras = { "display" }
#define DRAWS(what)                                                                                \
	.flags = VERB_ON_DISPLAY, .extras = { "display", "reset" }, .table = widget_option_table,  \
	.kind = &(what), .edit = edit_widget

const struct verb verbs[] = {
	{ "text", "ID STRING", 2, DRAWS(text_kind) },
	{ "bar", "ID VALUE", 2, DRAWS(bar_kind) },
	{ "bars", "ID VALUES", 2, DRAWS(bars_kind) },
	{ "graph", "ID VALUE", 2, DRAWS(graph_kind) },
	{ "big", "ID STRING", 2, DRAWS(big_kind) },
	{ "log", "ID LINE", 2, DRAWS(log_kind) },
	{ "bitmap", "ID WxH HEX", 3, DRAWS(bitmap_kind) },
	{ "menu", "ID ITEMS", 2, VERB_ON_DISPLAY, .extras = { "display", "reset", "kept" },
	  .table = widget_option_table, .kind = &menu_kind, .edit = edit_widget },
	{ "glyph", "CHAR HEX", 2, .extras = { "display" }, .edit = edit_glyph },
	{ "remove", "ID", 1, VERB_ON_DISPLAY, .extras = { "display", "kept" },
	  .edit = edit_remove },
	{ "clear", "", 0, VERB_ON_DISPLAY, .extras = { "display", "all" }, .edit = edit_clear },
	{ "page", "NAME", 1, ON_DISPLAY(0), .table = page_option_table, .edit = edit_page },
	{ "set", "", 0, ON_DISPLAY(0), .table = settings_option_table, .edit = edit_set },

	{ "begin", "", 0, VERB_NOT_IN_BATCH, .run = run_begin },
	{ "commit", "", 0, .run = run_commit },
	{ "abort", "", 0, .run = run_abort },
	{ "sync", "", 0, VERB_NOT_IN_BATCH, .run = run_sync },

	{ "hello", "", 0, .extras = { "name" }, .run = run_hello },
	{ "use", "DISPLAY", 1, .run = run_use },
	{ "keep", "NAME", 1, VERB_NOT_IN_BATCH, .extras = { "user" }, .run = run_keep },
	{ "subscribe", "frames|pages|keys|state|menus", 1, .run = run_subscribe },
	{ "refresh", "", 0, ON_DISPLAY(VERB_DEFERRED), .run = run_refresh },
	{ "key", "NAME", 1, VERB_DEFERRED, .extras = { "display" }, .run = run_key },
	{ "fault", "KIND", 1, VERB_ON_DISPLAY | VERB_DEFERRED, .extras = { "display", "seed" },
	  .run = run_fault },

	{ "displays", "", 0, .run = run_displays },
	{ "dump", "[dots|colors]", 0, VERB_ON_DISPLAY | VERB_OPTIONAL_ARG,
	  .extras = { "display", "from" }, .run = run_dump },
	{ "module", "", 0, ON_DISPLAY(0), .more_extras = module_keys, .run = run_module },
	{ "widgets", "", 0, .extras = { "display", "own" }, .run = run_widgets },
	{ "claims", "", 0, .extras = { "display", "own" }, .run = run_claims },
	{ "stats", "", 0, .extras = { "display" }, .run = run_stats },
	{ 0 },
};
