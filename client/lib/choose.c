/* SPDX-License-Identifier: MIT */
/* A menu from its request to its answer, in one call. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "format.h"
#include "handle.h"

typedef void (*drawn_handler)(struct lcdmux *lcd, const char *id);

struct choice {
	char id[sizeof("choose-18446744073709551615")];
	int index; /* -EINPROGRESS until the answer */
	drawn_handler on_drawn;
	/* The client's own, for all other events. */
	lcdmux_event_handler on_event;
	void *event_data;
};

static void on_event(struct lcdmux *lcd, const struct lcdmux_line *event, void *data)
{
	struct choice *choice = data;

	if (strcmp(lcdmux_line_word(event), "menu") != 0 ||
	    strcmp(lcdmux_line_string(event, "id", ""), choice->id) != 0) {
		if (choice->on_event) {
			choice->on_event(lcd, event, choice->event_data);
		}
	} else if (choice->index == -EINPROGRESS) {
		choice->index = (int)lcdmux_line_int(event, "index", -ECANCELED);
	}
}

/* Returns false for an item that would be two. */
static bool format_menu(struct buffer *out, const char *id, const char *const *items,
			const char *options)
{
	bool valid = items && format_words(out, "menu %s \"\"", id);

	for (; valid && *items; items++) {
		valid = !strchr(*items, '\n') && format_words(out, "\"%s\\n\"", *items);
	}
	format_plain(out, " prio=1000000 wake=yes ");
	format_plain(out, options);
	/* Last, so that they hold: a menu that only hid would never answer. */
	format_plain(out, " expire=remove kept=no");
	return valid;
}

static int wait_for_answer(struct lcdmux *lcd, const struct choice *choice, const char *display)
{
	lcdmux_connect_handler on_connect = lcd->on_connect;
	int status = 0;

	/* The menu goes with its connection, so a new one is no use. */
	lcd->on_connect = NULL;
	if (choice->on_drawn) {
		choice->on_drawn(lcd, choice->id);
	}
	while (status == 0 && choice->index == -EINPROGRESS) {
		status = lcdmux_dispatch(lcd, LCDMUX_FOREVER);
	}
	lcd->on_connect = on_connect;
	lcdmux_request(lcd, "remove %s display=%s kept=no", choice->id, display);
	if (choice->index == -ECANCELED) {
		return handle_fail(lcd, -ECANCELED, "nothing was chosen");
	}
	if (choice->index >= 0) {
		return choice->index;
	}
	return status == -ENOTCONN
		       ? connection_missing(lcd)
		       : handle_fail(lcd, status, "the wait for a choice was interrupted");
}

static int offer(struct lcdmux *lcd, const char *const *items, const struct lcdmux_line *options,
		 drawn_handler on_drawn)
{
	struct choice choice = { "", -EINPROGRESS, on_drawn, lcd->on_event, lcd->event_data };

	/* A name of its own, or a second press meant for the last menu would answer this one. */
	snprintf(choice.id, sizeof(choice.id), "choose-%" PRIu64, lcd->sent);
	lcdmux_on_event(lcd, on_event, &choice);
	int status = lcdmux_subscribe(lcd, "menus");

	if (status == 0) {
		status = request_send(lcd, format_menu(&lcd->request, choice.id, items,
						       lcdmux_line_text(options)));
	}
	if (status == 0) {
		status = wait_for_answer(lcd, &choice, lcdmux_line_string(options, "display", ""));
	}
	/* Unless a handler has meanwhile named its successor. */
	if (lcd->event_data == &choice) {
		lcdmux_on_event(lcd, choice.on_event, choice.event_data);
	}
	return status;
}

/* Takes over `options`, which are as they go on the wire. */
static int choose(struct lcdmux *lcd, const char *const *items, struct buffer *options, bool valid,
		  drawn_handler on_drawn)
{
	bool whole = buffer_append(options, "", 1) && !options->failed;
	struct lcdmux_line *line = whole ? line_new(buffer_data(options)) : NULL;
	int status;

	if (lcd->dispatching || lcd->on_reply) {
		status = handle_fail(lcd, -EDEADLK,
				     "a handler or a pipeline cannot wait for a choice");
	} else if (!line) {
		status = handle_fail(lcd, -ENOMEM, "out of memory");
	} else {
		status = offer(lcd, valid ? items : NULL, line, on_drawn);
	}
	free(line);
	buffer_finish(options);
	return status;
}

int lcdmux_choose(struct lcdmux *lcd, const char *const *items, const char *options, ...)
{
	struct buffer words = { 0 };
	va_list args;

	va_start(args, options);
	bool valid = !options || format_args(&words, options, args);

	va_end(args);
	return choose(lcd, items, &words, valid, NULL);
}

int lcdmux_choose_words(struct lcdmux *lcd, const char *const *items, const char *const *options,
			drawn_handler on_drawn)
{
	struct buffer words = { 0 };

	for (size_t i = 0; options && options[i]; i++) {
		format_plain(&words, i ? " " : "");
		format_quoted(&words, options[i]);
	}
	return choose(lcd, items, &words, true, on_drawn);
}
