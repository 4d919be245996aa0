/* SPDX-License-Identifier: MIT */
/* What a widget shows of its sources' readings, as words for the daemon. */
#pragma once

#include "widget.h"

/* The verb's arguments, and for a chart the text beside it. */
const char **content_words(const struct widget *widget, struct arena *arena);
