/* SPDX-License-Identifier: MIT */
/* Users' names. A look-up may ask a slow server, so only root can make the daemon repeat one. */
#pragma once

#include "scene/owners.h"

/* The user's name, or else number. It is looked up once while the user has owners. */
const char *account_name(struct account *account);

/* Finds the user that `account` means by a name or number: anybody for root, else only itself. */
int account_reach(struct account *account, const char *user, uid_t *uid, struct error *error);
