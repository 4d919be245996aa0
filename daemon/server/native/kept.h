/* SPDX-License-Identifier: MIT */
/*
 * The format of the kept-widget file. It is made of the protocol's own requests, with lines
 * between them that say whose each is and when it was sent:
 *
 *	lcdmux-kept 1 BOOT_ID
 *	owner UID NAME
 *	at MONOTONIC_MS SERIAL PID PROCESS CLIENT
 *	text title "Hello" y=1 display=front
 *	graph load 1.5 display=front
 *	samples load HEX
 *	end
 *
 * `samples` adds to the graph before it; each is a big-endian IEEE 754 double.
 */
#pragma once

#include <stdio.h>

#include "scene/owners.h"

#define KEPT_MAGIC "lcdmux-kept"
#define KEPT_VERSION 1

/*
 * Writes the next few owners, each whole. `cursor` starts at 0. Returns 1 while there is more, 0 at
 * the end, or a negative errno.
 */
int kept_write(const struct registry *registry, int fd, const char *boot_id, uint64_t *cursor);

/* Restores all that it can, and reports the first thing that it could not. */
int kept_read(struct registry *registry, FILE *file, const char *boot_id, int64_t now_ms,
	      struct error *error);
