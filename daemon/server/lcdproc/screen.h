/* SPDX-License-Identifier: MIT */
/* Screens and their widgets, as a client has described them. */
#pragma once

#include "server/lcdproc/client.h"
#include "server/lcdproc/encoding.h"

/* The protocol's unit of time. */
#define TICK_MS 125

#define CLIENT_MAX_SCREENS OWNER_MAX_PAGES
#define CLIENT_MAX_WIDGETS OWNER_MAX_WIDGETS
#define FRAME_MAX_NESTING 8

#define NUM_COLON 10
#define PBAR_FULL 1000

enum screen_class {
	CLASS_HIDDEN,
	CLASS_BACKGROUND,
	CLASS_INFO,
	CLASS_FOREGROUND,
	CLASS_ALERT,
	CLASS_INPUT,
	CLASS_MENU, /* the server's own */
};

enum gadget_type {
	GADGET_STRING,
	GADGET_TITLE,
	GADGET_HBAR,
	GADGET_VBAR,
	GADGET_PBAR,
	GADGET_ICON,
	GADGET_NUM,
	GADGET_SCROLLER,
	GADGET_FRAME,
	GADGET_TYPE_COUNT,
};

/* The arguments of the last widget_set. Places count from 1, and a box includes both ends. */
struct gadget_value {
	bool given;
	int left, top, right, bottom;
	int width, height;
	int amount; /* dots, thousandths or a digit */
	char direction;
	int speed;
	struct cells text; /* charged to the client, like `end_text` */
	struct cells end_text;
};

/* One of LCDproc's widgets, under a name of its own. It is drawn as up to three of the scene's. */
struct gadget {
	TAILQ_ENTRY(gadget) link;
	enum gadget_type type;
	struct gadget *frame; /* that it lies in, or NULL */
	uint64_t number;
	int depth; /* its place in the screen's list */
	struct gadget_value value;
	char id[];
};

struct screen {
	struct client *client;
	TAILQ_ENTRY(screen) link;
	uint64_t number;
	char page[NAME_SIZE];
	TAILQ_HEAD(gadgets, gadget) gadgets; /* in the order of drawing: a frame, then its own */

	enum screen_class class;
	int width; /* 0: the display's */
	int height;
	int duration; /* in ticks; 0: the configured page time */
	bool heartbeat;
	struct light light;
	enum cursor cursor;
	int cursor_x, cursor_y;

	/* A screen has a clock of its own, which runs only while it shows. */
	int64_t shown_ms; /* before this turn */
	int64_t expiry_ms;
	int64_t next_tick; /* when its picture next changes, or NEVER */
	char id[];
};

/* It is not yet in the scene: see paint_screen(). */
struct screen *screen_new(struct client *client, const char *id, struct error *error);
void screen_free(struct screen *screen);
struct screen *screen_find(const struct client *client, const char *id);

struct gadget *gadget_new(struct screen *screen, const char *id, enum gadget_type type,
			  struct gadget *frame, struct error *error);

/* A frame takes with it all that lies in it. */
void gadget_free(struct screen *screen, struct gadget *gadget);
struct gadget *gadget_find(const struct screen *screen, const char *id);

void gadget_value_finish(struct client *client, struct gadget_value *value);
