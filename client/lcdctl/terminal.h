/* SPDX-License-Identifier: MIT */
/* Redraws a picture in place on the terminal, below whatever is there already. */
#pragma once

#include <termios.h>

#include "text_view.h"

struct terminal {
	struct termios modes;
	bool has_modes;
	bool has_keys; /* standard input is to be read with terminal_read_key() */
	int held_byte; /* that followed an Escape, or 0 */
	int lines;     /* of the picture on the screen, in whose last line the cursor stands */
};

bool terminal_is_present(void);

/* Hides the cursor and what is typed, until terminal_finish(). */
void terminal_init(struct terminal *terminal, bool wants_keys);
void terminal_finish(struct terminal *terminal);

/* The name of the next arrow key, Enter or Escape that has been typed; or NULL. */
const char *terminal_read_key(struct terminal *terminal);

/* For when the terminal has moved its lines about, as it does on a change of size. */
void terminal_clear(struct terminal *terminal);

/* Shows the displays, or where there are none, `note`. */
void terminal_show(struct terminal *terminal, const struct snapshot *snapshots, size_t count,
		   const char *note);
