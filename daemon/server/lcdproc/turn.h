/* SPDX-License-Identifier: MIT */
/*
 * The screen whose turn it is. The scene decides that; what follows from it is here: its motion and
 * its time-out, the backlight and the cursor, and `listen` and `ignore`.
 */
#pragma once

#include <event2/event.h>

#include "server/lcdproc/screen.h"

struct turn {
	struct screen *screen; /* NULL while the page that shows is not a screen */
	int64_t since_ms;
	struct screen *held;      /* keeps its turn, until a key or a higher class ends it */
	struct screen *announced; /* has had `listen` and no `ignore` yet */
	struct event *timer;
	struct event *announcement;
};

int turn_init(struct lcdproc *server);
void turn_finish(struct turn *turn);

/* Finds the screen that the scene shows now. */
void turn_follow_scene(struct lcdproc *server);

/* Call it after a change to a screen, or to a client's backlight. */
void turn_refresh(struct lcdproc *server);

/* For a screen that is about to go. */
void turn_forget(struct lcdproc *server, struct screen *screen);

/* Keeps the showing screen, or lets it go again, and says so on the glass for a moment. */
void turn_toggle_hold(struct lcdproc *server);

/* For how long a screen has shown, in all. */
int64_t turn_clock_ms(const struct screen *screen);
