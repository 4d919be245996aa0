/* SPDX-License-Identifier: MIT */
/* A screen and its list of widgets, as a client has described them; in the scene it is a page. */
#pragma once

#include "server/lcdproc/client.h"
#include "server/lcdproc/screen_widget.h"

/* The protocol's unit of time. */
#define TICK_MS 125

enum priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
	PRIORITY_MENU, /* the server's own */
};

struct screen {
	struct client *client;
	TAILQ_ENTRY(screen) link;
	char page[NAME_SIZE];
	TAILQ_HEAD(screen_widgets, screen_widget) widgets; /* as painted: a frame, then its own */
	struct viewport view;                              /* as it was last painted */
	uint64_t top_layer;
	void (*paint_top)(struct screen *screen, struct painter *painter); /* heartbeat or menu */

	enum priority priority;
	int width; /* 0: the display's */
	int height;
	int duration; /* in ticks; 0: the configured page time */
	bool held;    /* it shows until a key or a higher priority ends that */
	bool heartbeat;
	struct backlight_wish backlight;
	enum cursor cursor;
	int cursor_x, cursor_y;
	uint64_t cursor_serial;

	/* A screen has a clock of its own, which runs only while it shows. */
	int64_t shown_ms; /* before `showing_since_ms` */
	int64_t showing_since_ms;
	int64_t expiry_ms;
	int64_t next_tick; /* when its picture next changes, or NEVER */
	char id[];
};

/* It is not in the scene until it is painted. To free one, see showing_remove(). */
struct screen *screen_new(struct client *client, const char *id, struct error *error);
void screen_free(struct screen *screen);
struct screen *screen_find(const struct client *client, const char *id);

int64_t screen_clock_ms(const struct screen *screen);

/*
 * Paints one widget, or with NULL the whole screen. Fails when the client's limits leave no room,
 * and has then painted what fits.
 */
int screen_paint(struct screen *screen, struct screen_widget *widget, struct error *error);

/* The whole screen, where there is nobody to tell of a failure. */
void screen_repaint(struct screen *screen);

int screen_add_widget(struct screen *screen, const char *id, const struct screen_widget_type *type,
		      struct screen_widget *frame, struct error *error);

/* A frame takes with it all that lies in it. */
void screen_remove_widget(struct screen *screen, struct screen_widget *widget);
struct screen_widget *screen_find_widget(const struct screen *screen, const char *id);
