/* SPDX-License-Identifier: MIT */
/* Edits a number, a text or an address with a few keys, one letter at a time. */
#pragma once

#include <wchar.h>

#include "server/lcdproc/menu.h"

#define EDITOR_MAX_ALPHABET 255

/* A letter holds the bytes of one character as the client sent them, so that it goes back so. */
struct editor {
	/* The text ends at the first 0. The letters after it return when it is filled. */
	wchar_t letters[ALPHA_MAX_LENGTH + 1];
	int most;
	int position;
	wchar_t alphabet[EDITOR_MAX_ALPHABET + 1];
	bool has_sign;
	int family;          /* of an address, whose length is fixed; else AF_UNSPEC */
	const char *message; /* why the last attempt to confirm failed, or NULL */
	char text[ALPHA_MAX_LENGTH * sizeof(wchar_t) + 1];
};

/* NULL without memory. Free it with free(). */
struct editor *editor_new(const struct menu_item *item);

/* Gives the letter under the cursor its next value, or with -1 the one before. */
void editor_cycle(struct editor *editor, int direction);

/* Returns false if the cursor can go no further. */
bool editor_move(struct editor *editor, int direction);

/* Puts the value into `item` and into `text`, or sets `message` and returns false. */
bool editor_confirm(struct editor *editor, struct menu_item *item);

/* Writes the letters into `text`, and returns that. */
const char *editor_text(struct editor *editor);
