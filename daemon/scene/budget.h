/* SPDX-License-Identifier: MIT */
/* Memory that clients may fill. An owner's budget lies in its user's, and that in everyone's. */
#pragma once

#include <stddef.h>

#include "base/error.h"

#define REMOVE_SOME "remove some widgets"

struct budget {
	const char *whose; /* these two are for the message */
	const char *remedy;
	size_t limit;
	size_t used;
	struct budget *parent;
};

/* Exchanges `old_size` bytes for `new_size` at every level, or returns -ENOSPC and changes none. */
int budget_exchange(struct budget *budget, size_t old_size, size_t new_size, struct error *error);

void budget_refund(struct budget *budget, size_t size);
