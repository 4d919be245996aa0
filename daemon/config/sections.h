/* SPDX-License-Identifier: MIT */
/* A reader for each kind of section. One that takes a name adds an element to its array. */
#pragma once

#include "config/config.h"
#include "config/ini.h"

#define HOUR_MS (3600 * 1000)

struct loader {
	const char *path;
	struct config *config;
	struct mistake mistake;
	/* Where each element came from, for messages. */
	const struct section *display_sections[CONFIG_MAX_DISPLAYS];
	const struct section *key_sections[CONFIG_MAX_KEYS + CONFIG_MAX_ENCODERS];
};

int section_read_daemon(struct loader *loader, const struct section *section);
int section_read_font(struct loader *loader, const struct section *section);
int section_read_display(struct loader *loader, const struct section *section);
int section_read_key(struct loader *loader, const struct section *section);
int section_read_encoder(struct loader *loader, const struct section *section);
int section_read_lcdproc(struct loader *loader, const struct section *section);

/* Adds the keys that have no section of their own, and gives each what [key ITS-NAME] says. */
void sections_add_implied_keys(struct loader *loader);

/* Checks that no two sections claim one line, address or key code, and marks shared adapters. */
int sections_check_sharing(struct loader *loader);
