/* SPDX-License-Identifier: MIT */
/* A display's `size`: in cells, dots or pixels, as its model has it. */
#pragma once

#include "config/draft.h"

int size_parse(const struct value *value);
