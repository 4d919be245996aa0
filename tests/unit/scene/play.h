/* SPDX-License-Identifier: MIT */
/* Plays requests on a registry by a clock that the test moves. The usual display is an MT-16S2H. */
#pragma once

#include "../unit.h"
#include "scene/compose.h"
#include "scene/owners.h"
#include "scene/settings.h"

struct play {
	struct config *config;
	struct registry registry;
	struct owner *owners[2];
	int64_t now_ms;
	int64_t next_ms; /* as the last composition gave it */
	struct frame frame;
};

/* Sets up a struct play. The test's initial state, if any, is added to the display's section. */
int play_set_up(void **state);
int play_tear_down(void **state);

#define play_test(test, keys)                                                                      \
	cmocka_unit_test_prestate_setup_teardown(test, play_set_up, play_tear_down, (void *)(keys))

void say(struct play *play, int owner, const char *line);

/* Composes at `now_ms`, and returns a row without its trailing blanks. */
const char *row_at(struct play *play, int64_t now_ms, int row);

#define expect_row(play, now_ms, row, text) assert_string_equal(row_at(play, now_ms, row), text)
