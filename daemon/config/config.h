/* SPDX-License-Identifier: MIT */
/* The configuration: a file becomes checked values, or an error with file, line and remedy. */
#pragma once

#include <stddef.h>
#include <sys/socket.h>
#include <sys/types.h>

#include "base/error.h"
#include "config/module.h"

#define CONFIG_NAME_SIZE 65
#define CONFIG_MAX_DISPLAYS 16
#define CONFIG_MAX_FONTS 16
#define CONFIG_MAX_KEYS 64
#define CONFIG_MAX_ENCODERS 16
#define KEY_MAX_LINES 2

/* A [font] section of this name takes its place. */
#define FONT_PROPORTIONAL "proportional"

struct font_config {
	char name[CONFIG_NAME_SIZE];
	char *path;
	unsigned size_px;        /* 0: a bitmap font's own */
	unsigned line_height_px; /* 0: the font's own */
	char *origin;            /* file, line and section, for a message */
};

/* In minutes from local midnight. The two are equal where there is no night. */
struct night_config {
	int start;
	int end;
};

struct display_config {
	char name[CONFIG_NAME_SIZE];
	struct module_config module;
	const struct font_config *font; /* NULL: the built-in font */
	bool proportional_font;         /* the built-in font without its blank columns */
	int start_backlight;            /* in percent, like the other two levels */
	int start_contrast;
	char *start_text;              /* UTF-8 with real newlines, or NULL */
	char *exit_text;               /* likewise */
	int exit_backlight;            /* or -1 to leave it as it is */
	unsigned backlight_timeout_ms; /* 0: never */
	struct night_config night;
	int night_backlight;
};

enum key_source {
	KEY_SOURCE_NONE, /* pressed only by the `key` request */
	KEY_SOURCE_GPIO,
	KEY_SOURCE_ENCODER, /* turned clockwise */
	KEY_SOURCE_EVDEV,
	KEY_SOURCE_PLATE, /* a button of its `display` */
	KEY_SOURCE_COUNT,
};

enum key_action {
	KEY_ACTION_NONE,
	KEY_ACTION_NEXT_PAGE,
	KEY_ACTION_PREVIOUS_PAGE,
};

enum key_motion {
	MOTION_UP,
	MOTION_DOWN,
	MOTION_REPEAT,
	MOTION_LOST, /* its device is gone, so a press that has begun comes to nothing */
};

enum pin_bias {
	BIAS_NONE,
	BIAS_PULL_UP,
	BIAS_PULL_DOWN,
};

struct key_config {
	char name[CONFIG_NAME_SIZE];    /* what a press counts as, which may repeat */
	char section[CONFIG_NAME_SIZE]; /* the name of its own, or empty for a key that is implied
					 */
	const struct display_config *display; /* NULL: every display */
	enum key_action action;
	const struct key_config *hold; /* what a long press gives instead, or NULL */
	unsigned hold_ms;
	enum key_source source;
	char device[DEVICE_NAME_SIZE];

	struct pin
		lines[KEY_MAX_LINES]; /* GPIO; a button's is inverted when a press pulls it low */
	enum pin_bias bias;
	unsigned debounce_ms;

	unsigned steps; /* an encoder's: the edges to a click */
	const struct key_config *anticlockwise;

	unsigned button; /* the plate's: its pin */

	unsigned event_type; /* evdev: EV_KEY or EV_REL */
	unsigned event_code;
	int direction; /* EV_REL: 1 or -1 */
};

enum encoding_kind {
	ENCODING_AUTO,
	ENCODING_LATIN1,
	ENCODING_UTF8,
	ENCODING_RAW,
	ENCODING_ICONV,
};

/* Of the text of LCDproc's clients. */
struct encoding {
	enum encoding_kind kind;
	char name[32]; /* for iconv */
	enum rom rom;  /* whose codes a raw text has, once the display is known */
};

struct lcdproc_config {
	bool enabled;
	struct sockaddr_storage address;
	socklen_t address_length;
	bool names_display; /* or else it is the first */
	const struct display_config *display;
	struct encoding encoding;
	bool client_backlight; /* the clients may switch it */
	bool heartbeat;        /* on screens that do not turn it off */
};

struct config {
	char *socket;       /* NULL: not given */
	gid_t socket_group; /* (gid_t)-1: not given */
	unsigned page_time_ms;
	bool client_keys;                /* others than root may press keys */
	struct display_config *displays; /* may be none: a fresh installation touches no pin */
	size_t display_count;
	struct font_config *fonts;
	size_t font_count;
	struct key_config *keys; /* the sections, then those they imply */
	size_t key_count;
	struct lcdproc_config lcdproc;
};

/*
 * With `simulate`, every display is simulated and no key opens a device. Returns -ENOENT only
 * when `path` itself is not there.
 */
int config_load(const char *path, bool simulate, struct config **config, struct error *error);

/* The same for a file's bytes. `path` is for messages, and for fonts named relative to it. */
int config_parse(const char *path, const void *bytes, size_t size, bool simulate,
		 struct config **config, struct error *error);

/* Returns the size of the file. The caller frees `bytes`, after a failure too. */
ssize_t config_read_file(const char *path, char **bytes, struct error *error);

/* The key that a button of the plate on `display` is, or NULL. */
const struct key_config *config_find_button(const struct config *config,
					    const struct display_config *display, unsigned button);

/* One simulated display of each MELT model. */
int config_load_showcase(struct config **config, struct error *error);

/* NULL if there is none of that name. */
const struct display_config *config_find_display(const struct config *config, const char *name);

void config_free(struct config *config);
