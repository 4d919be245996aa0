/* SPDX-License-Identifier: MIT */
/* What the parts of the importer share: the file that is read, and the one being written. */
#pragma once

#include <stdio.h>

#include "config/config.h"
#include "import/lcdd_conf.h"

struct translation {
	const char *path;
	struct lcdd_conf conf;
	FILE *out;
	struct error error;

	const char *driver; /* the section of the hd44780 driver */
	bool is_oled;
	int cols;
	int rows;
	bool two_controllers;
	struct encoding encoding;
	bool switches_backlight; /* as LCDd drove it */
	bool has_buttons;

	char keys[CONFIG_MAX_KEYS][CONFIG_NAME_SIZE]; /* that have been written */
	size_t key_count;
};

/* Says what was guessed or left out, as a comment and on standard error. */
void translation_note(struct translation *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* Writes the line `key = value`, where the value may be any text. */
void translation_put(struct translation *to, const char *key, const char *value);

#define translation_refuse(to, ...) error_set(&(to)->error, -EINVAL, __VA_ARGS__)

/* Writes the [display], and notes in `to` what the other sections depend on. */
int translate_display(struct translation *to);

/* Its keys for the bus and the pins. */
int translate_wiring(struct translation *to);

/* These write [key] sections, for the Adafruit plate and for the driver in `section`. */
void translate_buttons(struct translation *to);
void translate_linux_input(struct translation *to, const char *section);
