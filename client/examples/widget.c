/* SPDX-License-Identifier: MIT */
/*
 * A widget that lives as long as the machine: a boiler's temperature, made up here, in a row of
 * its own. The keys "Up" and "Down" turn it, and it comes back after a restart of the daemon.
 *
 *	widget [ROW [DISPLAY]]
 */
#include <lcdmux.h>
#include <stdio.h>
#include <string.h>

struct boiler {
	const char *row;
	const char *display;
	int celsius;
};

/* Failures need no handling: without a daemon nothing can be shown, and on_connect() draws anew. */
static void draw(struct lcdmux *lcd, const struct boiler *boiler)
{
	lcdmux_bar(lcd, "boiler", boiler->celsius, "label=Котёл unit=° border=yes row=%s ttl=3s",
		   boiler->row);
}

static void on_connect(struct lcdmux *lcd, void *data)
{
	const struct boiler *boiler = data;

	if (boiler->display && lcdmux_use(lcd, boiler->display) < 0) {
		fprintf(stderr, "widget: %s\n", lcdmux_error(lcd));
	}
	lcdmux_subscribe(lcd, "keys");
	draw(lcd, boiler);
}

static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	const char *key = lcdmux_line_string(event, "name", "");
	struct boiler *boiler = data;

	boiler->celsius += (strcmp(key, "Up") == 0) - (strcmp(key, "Down") == 0);
	draw(lcd, boiler);
}

int main(int argc, char **argv)
{
	struct boiler boiler = { argc > 1 ? argv[1] : "boiler", argc > 2 ? argv[2] : NULL, 62 };
	struct lcdmux *lcd = lcdmux_new(NULL);

	if (lcd) {
		lcdmux_on_event(lcd, on_event, &boiler);
		lcdmux_stay_connected(lcd, on_connect, &boiler);
		while (lcdmux_run(lcd, 1000) == 0) {
			draw(lcd, &boiler);
		}
	}
	fprintf(stderr, "widget: %s\n", lcdmux_error(lcd));
	lcdmux_free(lcd);
	return 1;
}
