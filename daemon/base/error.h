/* SPDX-License-Identifier: MIT */
/* The sentence that goes with a negative errno, on its way to whoever logs or answers it. */
#pragma once

#include <errno.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/util.h"

struct error {
	char text[768];
};

/* Sets the text and returns `code`, a negative errno. The arguments may include the old text. */
#define error_set(error, code, ...) (error_format(error, __VA_ARGS__), (code))

#define error_no_memory(error) error_set(error, -ENOMEM, "out of memory")

COLD void error_format(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);

/* Whether a terminal or a reader of lines would act on `ch`, rather than show it. */
bool is_control(uint32_t ch);

/* Replaces control characters and invalid UTF-8 with '?', so that `text` is safe to print. */
void make_printable(char *text);
