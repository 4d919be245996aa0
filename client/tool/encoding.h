/* SPDX-License-Identifier: MIT */
/* Between the locale's encoding outside and UTF-8 inside. The C locale counts as UTF-8. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "common/utf8.h"

void encoding_init(void);
const char *encoding_codeset(void);
bool encoding_is_utf8(void);

/* Prints UTF-8 in the locale's encoding, with '?' for whatever a terminal would act on. */
void encoding_print(FILE *file, const char *text);
void encoding_print_line(FILE *file, const char *text);

/* How many columns that takes. */
int encoding_width(const char *text);

/* Controls, line separators, and the marks that reorder a line. */
bool character_is_control(uint32_t character);
int character_width(uint32_t character);
