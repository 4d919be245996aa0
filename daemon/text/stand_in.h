/* SPDX-License-Identifier: MIT */
/* What to show in one cell for a character that cannot be shown. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define REPLACEMENT_CHARACTER 0xFFFD

/* The next simpler character. Asking again and again always ends at '?'. */
uint32_t stand_in_for(uint32_t ch);

/* The capital of a small Cyrillic or Greek letter, which reads better than Latin; or 0. */
uint32_t stand_in_capital(uint32_t ch);

/* Whether `stand_in` is still the letter `ch`, but for its accent or its case. */
bool stand_in_is_close(uint32_t ch, uint32_t stand_in);
