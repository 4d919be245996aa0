/* SPDX-License-Identifier: MIT */
#include "widget.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/names.h"
#include "common/word.h"
#include "picture.h"
#include "unseen.h"

#define LEAVING_MS 5000
/* A dark display has no frames, so nothing tells that an alert has covered the widget. */
#define DARK_LOOK_NS (250 * NS_PER_MS)

static const struct settings no_settings;
static const struct settings unknown_settings = { "?", "?", { "?" } };

static int draw_text(const struct widget *widget)
{
	const struct sim_view *frame = &widget->framing->frame;
	struct lcdmux *lcd = widget->session->lcd;
	char text[PICTURE_TEXT_SIZE];

	picture_text(widget->module, frame, text);
	for (int i = 0; i < SIM_MAX_CONTROLLERS; i++) {
		for (int slot = 0; slot < SIM_HD44780_SLOTS; slot++) {
			char glyph[UTF8_SIZE(1)];
			char hex[2 * CELL_HEIGHT + 1] = "";

			utf8_put(glyph, picture_glyph(i, slot));
			hex_encode(hex, frame->texts[i].slots[slot].rows, CELL_HEIGHT);
			if (strstr(text, glyph)) {
				lcdmux_request(lcd, "glyph %s %s display=%s", glyph, hex,
					       widget->display.name);
			}
		}
	}
	/* The program counts on cells, whatever font the display has. */
	return tool_request(lcd,
			    WORDS("text", widget->session->name, text, "reset=yes", "font=builtin"),
			    widget->options);
}

static bool has_dots(const struct widget *widget)
{
	return widget->module->wiring.bus == BUS_OWN_I2C;
}

static int draw(const struct widget *widget)
{
	if (!has_dots(widget)) {
		return draw_text(widget);
	}
	uint8_t bytes[PICTURE_BYTES];
	struct bitmap picture = picture_dots(widget->module, &widget->framing->frame, bytes);

	return session_send_bitmap(widget->session, widget->session->name, &picture,
				   widget->options);
}

static bool has_page(const struct widget *widget)
{
	return words_find(widget->options, "page", NULL);
}

/*
 * A program only ever darkens the display, so that what the user has set holds otherwise. Drivers
 * start an OLED anywhere from half its contrast up. And one that shares every page with others
 * goes blank when it sleeps, without taking them along.
 */
static struct settings wanted_settings(const struct widget *widget)
{
	const struct sim_view *frame = &widget->framing->frame;
	struct settings wanted = no_settings;
	int x = 0;
	int y = 0;
	enum cursor cursor = picture_cursor(widget->module, frame, &x, &y);

	if (frame->backlight < BACKLIGHT_HALF &&
	    (!has_dots(widget) || (frame->power && widget->display.oled))) {
		snprintf(wanted.backlight, SETTING_SIZE, "%d%%", frame->backlight);
	}
	if (!frame->power && has_page(widget)) {
		snprintf(wanted.power, SETTING_SIZE, "off");
	}
	if (cursor != CURSOR_OFF && widget->col + x < widget->display.cols &&
	    widget->row + y < widget->display.rows) {
		snprintf(wanted.cursor[0], SETTING_SIZE, "%s", cursor_names[cursor]);
		snprintf(wanted.cursor[1], SETTING_SIZE, "%d", widget->col + x);
		snprintf(wanted.cursor[2], SETTING_SIZE, "%d", widget->row + y);
	}
	return wanted;
}

static bool wants_settings(const struct widget *widget)
{
	struct settings wanted = wanted_settings(widget);

	return widget->framing->frame_count > 0 &&
	       memcmp(&wanted, &no_settings, sizeof(wanted)) != 0;
}

/* They go one by one, since a display may refuse one. */
static void send_settings(struct widget *widget)
{
	struct settings wanted = widget->in_view ? wanted_settings(widget) : no_settings;
	struct lcdmux *lcd = widget->session->lcd;
	const char *display = widget->display.name;

	if (strcmp(wanted.backlight, widget->sent.backlight) != 0) {
		lcdmux_request(lcd, "set display=%s backlight=%s", display, wanted.backlight);
	}
	if (strcmp(wanted.power, widget->sent.power) != 0) {
		lcdmux_request(lcd, "set display=%s power=%s", display, wanted.power);
	}
	if (memcmp(wanted.cursor, widget->sent.cursor, sizeof(wanted.cursor)) != 0) {
		lcdmux_request(lcd, "set display=%s cursor=%s cursor_x=%s cursor_y=%s", display,
			       wanted.cursor[0], wanted.cursor[1], wanted.cursor[2]);
	}
	widget->sent = wanted;
}

static void warn_if_unseen(const struct widget *widget, const struct lcdmux_reply *widgets,
			   size_t index)
{
	char *advice = unseen_advice(widgets, index, &widget->display);

	if (advice) {
		tool_fail(EXIT_DONE, "the picture %s", advice);
	} else if (line_has(lcdmux_reply_data(widgets, index), "cause", "clipped")) {
		tool_fail(EXIT_DONE, "the picture reaches past the edge of %s, and is cut off",
			  widget->display.name);
	}
	free(advice);
}

static void take_look(struct widget *widget, const struct lcdmux_reply *widgets)
{
	const struct lcdmux_line *line;

	widget->in_view = false;
	for (size_t i = 0; (line = lcdmux_reply_data(widgets, i)); i++) {
		if (!line_has(line, "id", widget->session->name)) {
			continue;
		}
		/* This finds the display dark when the program itself has made it so. */
		widget->in_view = !line_has(line, "shown", "no") || line_has(line, "cause", "dark");
		widget->col = line_dots(line, "x", widget->display.cell_width) /
			      widget->display.cell_width;
		widget->row = line_dots(line, "y", CELL_HEIGHT) / CELL_HEIGHT;
		if (!widget->has_looked) {
			warn_if_unseen(widget, widgets, i);
		}
		widget->has_looked = true;
	}
	send_settings(widget);
}

static void on_reply(struct lcdmux *lcd UNUSED, const struct lcdmux_reply *reply, void *data)
{
	struct widget *widget = data;
	int status = lcdmux_reply_status(reply);

	widget->answered = lcdmux_reply_serial(reply);
	if (status == 0 && widget->answered == widget->look_serial) {
		take_look(widget, reply);
	} else if (status < 0 && status != -ENOTCONN && status != -ENOTSUP && !widget->has_warned) {
		tool_fail(EXIT_DONE, "%s (%s)", lcdmux_reply_message(reply),
			  lcdmux_reply_code(reply));
		widget->has_warned = true;
	}
}

static void start_over(struct widget *widget)
{
	widget->drawn_count = 0;
	widget->sent = unknown_settings;
	widget->in_view = false;
}

/* A reload may have removed the display, with all that was on it, and added it again. */
static void on_event(struct lcdmux *lcd UNUSED, const struct lcdmux_line *event, void *data)
{
	struct widget *widget = data;

	if (strcmp(lcdmux_line_word(event), "state") == 0 &&
	    line_has(event, "display", widget->display.name)) {
		start_over(widget);
	}
	widget->must_look |= wants_settings(widget);
}

static void subscribe(struct lcdmux *lcd)
{
	lcdmux_subscribe(lcd, "state");
	lcdmux_subscribe(lcd, "pages");
	lcdmux_subscribe(lcd, "frames");
}

static void on_connect(struct lcdmux *lcd, void *data)
{
	struct widget *widget = data;

	widget->has_warned = false;
	session_introduce(widget->session, true);
	subscribe(lcd);
	start_over(widget);
}

void widget_start(struct widget *widget)
{
	struct lcdmux *lcd = widget->session->lcd;

	subscribe(lcd);
	lcdmux_begin(lcd);
	session_check(widget->session, draw(widget));
	lcdmux_abort(lcd);
	widget->answered = lcdmux_serial(lcd);
	lcdmux_on_event(lcd, on_event, widget);
	lcdmux_stay_connected(lcd, on_connect, widget);
	lcdmux_set_timeout(lcd, LEAVING_MS);
	session_check(widget->session, lcdmux_pipeline(lcd, on_reply, widget));
}

static uint64_t next_look_ns(const struct widget *widget)
{
	const struct sim_view *frame = &widget->framing->frame;
	bool is_dark = !frame->power || (widget->display.oled && frame->backlight == BACKLIGHT_OFF);

	return widget->in_view && is_dark && wants_settings(widget)
		       ? widget->looked_ns + DARK_LOOK_NS
		       : NEVER;
}

uint64_t widget_update(struct widget *widget, uint64_t now_ns)
{
	struct lcdmux *lcd = widget->session->lcd;

	if (!lcdmux_connected(lcd) || widget->answered != lcdmux_serial(lcd)) {
		return NEVER;
	}
	if (widget->drawn_count != widget->framing->frame_count) {
		widget->drawn_count = widget->framing->frame_count;
		lcdmux_begin(lcd);
		draw(widget);
		lcdmux_commit(lcd);
		/* Whether it is in view is followed only while something depends on that. */
		widget->in_view &= wants_settings(widget);
		widget->must_look |= wants_settings(widget) || !widget->has_looked;
		send_settings(widget);
	}
	if (widget->must_look || now_ns >= next_look_ns(widget)) {
		lcdmux_request(lcd, "widgets own=yes display=%s", widget->display.name);
		widget->look_serial = lcdmux_serial(lcd);
		widget->looked_ns = now_ns;
	}
	widget->must_look = false;
	return next_look_ns(widget);
}

void widget_leave(struct widget *widget)
{
	struct lcdmux *lcd = widget->session->lcd;

	lcdmux_stay_connected(lcd, NULL, NULL);
	lcdmux_drain(lcd);
	widget_update(widget, clock_monotonic_ns());
	lcdmux_drain(lcd);
	/* Nobody will be there to give the settings up when the page turns. */
	if (has_page(widget)) {
		widget->in_view = false;
		send_settings(widget);
	}
	lcdmux_sync(lcd);
	if (lcdmux_drain(lcd) < 0 || !lcdmux_connected(lcd)) {
		tool_fail(EXIT_DONE, "the daemon is gone, and may lack the last picture");
	}
}
