/* SPDX-License-Identifier: MIT */
/* Edits a number, a text or an address with a few keys, one letter at a time. */
#pragma once

#include "server/lcdproc/encoding.h"
#include "server/lcdproc/menu.h"

#define LETTER_MAX_BYTES 4
#define EDITOR_MAX_ALPHABET 256
#define EDITOR_TEXT_SIZE (ALPHA_MAX_LENGTH * LETTER_MAX_BYTES + 1)

/* One character in the client's encoding, so that it goes back as it came. */
struct letter {
	char bytes[LETTER_MAX_BYTES + 1];
};

struct editor {
	/* The text ends at the first empty letter. Those after it return when it is filled. */
	struct letter letters[ALPHA_MAX_LENGTH + 1];
	int most;
	int position;
	struct letter alphabet[EDITOR_MAX_ALPHABET];
	int alphabet_size;
	bool has_sign;
	int family;            /* of an address, whose separators are skipped; else AF_UNSPEC */
	const char *complaint; /* about the last attempt to confirm, or NULL */
};

/* NULL without memory. Free it with free(). */
struct editor *editor_new(const struct menu_item *item, const struct encoding *encoding);

/* Gives the letter under the cursor its next value, or with -1 the one before. */
void editor_cycle(struct editor *editor, int direction);

/* Returns false if the cursor can go no further. */
bool editor_move(struct editor *editor, int direction);

/* Puts the value into `item` and as text into `text`, or complains and returns false. */
bool editor_confirm(struct editor *editor, struct menu_item *item, char text[EDITOR_TEXT_SIZE]);

/* Returns the length in letters. */
int editor_text(const struct editor *editor, char text[EDITOR_TEXT_SIZE]);
