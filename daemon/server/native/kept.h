/* SPDX-License-Identifier: MIT */
/*
 * The format of the kept-widget file. It is made of the protocol's own requests, with lines
 * between them that say whose each is and when it was sent:
 *
 *	lcdmux-kept 2 BOOT_ID
 *	owner UID NAME
 *	at MONOTONIC_MS SERIAL PID PROCESS CLIENT
 *	text title "Hello" y=1 display=front
 *	graph load 1.5 display=front
 *	samples load HEX
 *	end
 *
 * `samples` adds to the graph before it; each is a big-endian IEEE 754 double, and NaN a gap.
 * Format 1 is the same with fewer verbs and options and no gaps, so one reader takes both.
 */
#pragma once

#include <stdio.h>

#include "server/compositor.h"

#define KEPT_MAGIC "lcdmux-kept"
#define KEPT_VERSION 2

/*
 * Writes the next few owners, each whole. `cursor` starts at 0. Returns 1 while there is more, 0 at
 * the end, or a negative errno.
 */
int kept_write(const struct registry *registry, int fd, const char *boot_id, uint64_t *cursor);

/* Restores all that it can, and reports the first thing that it could not. */
int kept_read(struct registry *registry, FILE *file, const char *boot_id, int64_t now_ms,
	      struct error *error);

/* The file beside the socket, kept up to date. */
struct kept_file;

/* Restores what the file holds. A damaged one is set aside with a warning. NULL without memory. */
struct kept_file *kept_file_new(struct compositor *compositor, const char *socket_path);

/* Saves what is not yet saved. */
void kept_file_free(struct kept_file *kept_file);
