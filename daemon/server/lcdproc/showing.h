/* SPDX-License-Identifier: MIT */
/*
 * The screen that shows. The scene decides which; what follows from that is here: its motion and
 * its time-out, the backlight and the cursor, and `listen` and `ignore`.
 */
#pragma once

#include "server/lcdproc/screen.h"

int showing_init(struct lcdproc *server);
void showing_finish(struct lcdproc *server);

/* Finds the screen that the scene shows now. */
void showing_follow_scene(struct lcdproc *server);

/* Call it after a change to a screen, or to a client's backlight. */
void showing_refresh(struct lcdproc *server);

/* Frees a screen, whether it shows or not, and the keys that it has asked for. */
void showing_remove(struct screen *screen);
