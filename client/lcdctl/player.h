/* SPDX-License-Identifier: MIT */
/* Plays an animation as one widget, at its own pace. */
#pragma once

#include "image.h"
#include "session.h"

/* Reads `file` from its start. Returns once it is played, with NULL or the words of an error. */
const char *player_run(struct session *session, FILE *file, struct image *image,
		       const char *const *options, bool loops);
