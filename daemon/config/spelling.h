/* SPDX-License-Identifier: MIT */
/* What people save and paste, brought to one spelling. */
#pragma once

#include <sys/types.h>

#include "base/error.h"

/* Returns the length of the UTF-8 that it has put in `text`, or -1. */
ssize_t spelling_convert(const char *encoding, const void *bytes, size_t size, char *text,
			 size_t room);

/*
 * A file's bytes as a string for the caller to free. UTF-16 and UTF-32 become UTF-8; anything else
 * stays as it is, since a comment may be in any code page.
 */
int spelling_decode(const void *bytes, size_t size, char **text, struct error *error);

/* The length of the blank, no-break space or byte-order mark that `text` starts with, or 0. */
size_t spelling_blank_length(const char *text);

/* Removes those from both ends, in place. */
char *spelling_trim(char *text);

/* Cuts the first line off `text`, however it ends, and trims it. */
char *spelling_next_line(char **text);

/* Replaces, in place, the Cyrillic letters and typographic signs that look like ASCII. */
void spelling_fold(char *text);

/* The one of the NULL-terminated `names` that `word` is probably a slip for, or NULL. */
const char *spelling_nearest(const char *word, const char *const *names);
