/* SPDX-License-Identifier: MIT */
/* Any text as a reading: what a command printed, what a file holds, or a word of the call. */
#pragma once

#include "metric.h"

/* The start of what a program wrote, as plain lines without the blank ones around them. */
void text_clean(char text[TEXT_SIZE], const char *bytes, size_t count);

/* Makes that the probe's reading, or words the error. */
bool text_take_bytes(struct probe *probe, const char *bytes, size_t count);
