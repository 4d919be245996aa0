/* SPDX-License-Identifier: MIT */
/* Backlight, contrast, power, inversion and cursor: the latest owner to set one holds it. */
#pragma once

#include "scene/owner.h"

/* In a change: leaves this setting as it is. UNSET withdraws it. */
#define SETTING_UNCHANGED (-1)

/* The backlight's word `half`. Unlike 50%, it is refused where there is only on and off. */
#define SETTING_HALF_LIGHT (BACKLIGHT_ON + 1)

struct settings settings_filled(int value);

/* Returns -ENOTSUP for what the module lacks. */
int settings_change(const struct edit *edit, const int changes[SETTING_COUNT], struct error *error);

/*
 * Replaces the owner's settings with ones that it asked for earlier, at their `serials`. What the
 * module lacks is left out. A backlight that this switches on is woken.
 */
void settings_restore(const struct edit *edit, struct settings settings);

/* Withdraws, in place, those that the display can no longer do. */
void settings_adapt(const struct scene *scene, struct settings *settings);

/* Puts into `frame` the settings that hold among a scene's `items`, or else the configured ones. */
void settings_resolve(const struct scene *scene, const struct owned *items, size_t count,
		      int64_t now_ms, struct frame *frame);

/* When the backlight goes to its time-out's or the night's level, or did; or NEVER. */
int64_t scene_sleeps_at_ms(const struct scene *scene);

/* Lights it for a while, and returns whether it was asleep. */
bool scene_wake(struct scene *scene, int64_t now_ms);
