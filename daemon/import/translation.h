/* SPDX-License-Identifier: MIT */
/* What the parts of the importer share: the file that is read, and the one being written. */
#pragma once

#include <stdio.h>

#include "config/config.h"
#include "import/lcdd_conf.h"

struct translation {
	struct lcdd_section server;
	struct lcdd_section menu;
	struct lcdd_section driver; /* hd44780's */
	FILE *out;
	struct error refusal; /* the first, or empty */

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

/* Writes the line `key = value`, where the value may be any text. */
void translation_put(struct translation *to, const char *key, const char *value);

/* Writes a comment on what was guessed or left out. */
void translation_note(struct translation *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* The caller may carry on, since all that is written is then thrown away. */
#define translation_refuse(to, ...)                                                                \
	(*(to)->refusal.text ? (void)0 : error_format(&(to)->refusal, __VA_ARGS__))

/* Writes the [display], and notes in `to` what the other sections depend on. */
void translate_display(struct translation *to);

/* Its keys for the bus and the pins. */
void translate_wiring(struct translation *to);

/* These write [key] sections, for the Adafruit plate and for a linux_input driver. */
void translate_buttons(struct translation *to);
void translate_linux_input(struct translation *to, struct lcdd_section section);
