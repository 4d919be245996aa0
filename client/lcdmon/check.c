/* SPDX-License-Identifier: MIT */
#include "check.h"

#include <errno.h>
#include <stdlib.h>

#include "unseen.h"
#include "verbs.h"

/* The daemon would name its own verb, which the call does not have. */
static int check_option_names(const struct widget *widget)
{
	const char *form = widget->form == FORM_TEXT ? NULL : widget_forms[widget->form];

	for (const char **word = widget->options; *word; word++) {
		if (!verb_takes(verb_find(widget_verb(widget)), *word)) {
			return tool_fail(EXIT_REFUSED,
					 "%s is no option of %s%s%s; see lcdmon --help", *word,
					 widget->name, form ? " as=" : "", form ? form : "");
		}
	}
	return EXIT_DONE;
}

static int check_widget(const struct widget *widget, struct lcdmux *lcd)
{
	int status = check_option_names(widget);

	/* The batch is never applied. */
	if (status == EXIT_DONE && lcd && lcdmux_begin(lcd) == 0) {
		struct arena arena = { 0 };
		int result = lcdmux_request_words(lcd, widget_request(widget, &arena));

		arena_finish(&arena);
		if (result < 0 && result != -ENOTCONN) {
			status = tool_fail(EXIT_REFUSED, "%s", lcdmux_error(lcd));
		}
		lcdmux_abort(lcd);
	}
	return status;
}

int check_widgets(const struct dashboard *dashboard, struct lcdmux *lcd)
{
	const struct widget *refused = NULL;

	for (const struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		tool_locate(widget->origin);
		/* The widgets of a layout share their options, and so their mistakes. */
		if ((!refused || refused->origin != widget->origin) && check_widget(widget, lcd)) {
			refused = widget;
		}
	}
	tool_locate(NULL);
	return refused ? EXIT_REFUSED : EXIT_DONE;
}

void check_seen(struct dashboard *dashboard, struct lcdmux *lcd)
{
	const struct lcdmux_line *line;

	lcdmux_request(lcd, "widgets own=yes");
	for (size_t i = 0; (line = lcdmux_reply_data(lcdmux_last_reply(lcd), i)); i++) {
		struct widget *widget =
			dashboard_find(dashboard, lcdmux_line_string(line, "id", ""),
				       lcdmux_line_string(line, "display", ""));

		if (!widget || !widget->traits || widget->sight != SIGHT_UNCHECKED) {
			continue;
		}
		char *advice = unseen_advice(lcdmux_last_reply(lcd), i, widget->traits);

		widget->sight = advice ? SIGHT_WARNED_OF : SIGHT_GOOD;
		if (advice) {
			tool_warn(widget->origin, "%s %s", widget->name, advice);
		}
		free(advice);
	}
}

int check_config(const struct config *config, const char *socket_path)
{
	struct lcdmux *lcd = lcdmux_new(socket_path);
	struct displays displays = { 0 };

	if (lcd && lcdmux_connect(lcd, 0) == 0) {
		displays_update(&displays, lcd);
	}
	struct dashboard *dashboard = config_build(config, &displays);
	int status = dashboard ? check_widgets(dashboard, displays.count ? lcd : NULL) : EXIT_USAGE;

	for (struct source *source = dashboard ? dashboard->sources : NULL; source;
	     source = source->next) {
		source_check(source);
	}
	if (status == EXIT_DONE && !displays.count) {
		tool_fail(EXIT_DONE,
			  "with no display to ask, the values of widget options were not checked");
	}
	dashboard_free(dashboard);
	free(displays.list);
	lcdmux_free(lcd);
	return status;
}
