/* SPDX-License-Identifier: MIT */
/* Widgets: how one is checked, made and updated. */
#pragma once

#include "scene/kind.h"
#include "scene/owner.h"

extern const struct widget_options widget_defaults;

/* The owner's widget of that name, if it is of that kind. */
const struct item *widget_find(const struct edit *edit, const char *id,
			       const struct widget_kind *kind);

/* Creates, updates or replaces a widget, or changes nothing. */
int widget_put(const struct edit *edit, const char *id, const struct widget_kind *kind,
	       const struct widget_options *options, const struct widget_value *value,
	       struct error *error);

/* For a key that it has taken: starts its `ttl`, and the turn of its page or row, again. */
void widget_note_key(struct owned widget, int64_t now_ms);

/* Gives up what the display can no longer do. */
void widget_adapt(const struct scene *scene, struct widget_options *options);
