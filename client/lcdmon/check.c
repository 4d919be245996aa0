/* SPDX-License-Identifier: MIT */
#include "check.h"

#include <errno.h>

#include "verbs.h"

int check_widgets(const struct dashboard *dashboard, struct lcdmux *lcd)
{
	const struct widget *refused = NULL;

	for (const struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		/* The widgets of a layout share their options, and so their mistakes. */
		if (refused && refused->origin == widget->origin) {
			continue;
		}
		/* The batch is never applied. */
		lcdmux_begin(lcd);
		int result = widget_draw(widget, lcd);

		if (result < 0 && result != -ENOTCONN) {
			widget_fail(widget, EXIT_REFUSED, lcdmux_error(lcd), "");
			refused = widget;
		}
		lcdmux_abort(lcd);
	}
	return refused ? EXIT_REFUSED : EXIT_DONE;
}

static int check_option_names(const struct dashboard *dashboard)
{
	int status = EXIT_DONE;

	for (const struct widget *widget = dashboard->widgets; widget; widget = widget->next) {
		for (const char **word = widget->options; *word; word++) {
			if (!verb_takes(verb_find(widget_verb(widget)), *word)) {
				status = widget_fail(
					widget, EXIT_REFUSED, *word,
					" is no option of this widget; see lcdmon --help");
			}
		}
	}
	return status;
}

static int check_dashboard(const struct dashboard *dashboard, struct lcdmux *lcd, bool can_ask)
{
	int status = can_ask ? check_widgets(dashboard, lcd) : check_option_names(dashboard);

	for (struct source *source = dashboard->sources; source; source = source->next) {
		source_check(source);
	}
	if (status == EXIT_DONE && !can_ask) {
		tool_fail(EXIT_DONE,
			  "with no display to ask, the values of widget options were not checked");
	}
	return status;
}

int check_config(const struct config *config, const char *socket_path)
{
	struct lcdmux *lcd = lcdmux_new(socket_path);
	struct displays displays = { 0 };

	if (lcd && lcdmux_connect(lcd, 0) == 0) {
		displays_update(&displays, lcd);
	}
	struct dashboard *dashboard = config_build(config, &displays);
	int status = dashboard ? check_dashboard(dashboard, lcd, displays.count > 0) : EXIT_USAGE;

	dashboard_free(dashboard);
	displays_finish(&displays);
	lcdmux_free(lcd);
	return status;
}
