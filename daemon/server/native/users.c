/* SPDX-License-Identifier: MIT */
#include "server/native/users.h"

#include <errno.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"

const char *account_name(struct account *account)
{
	struct passwd entry;
	struct passwd *found = NULL;
	char strings[4096];

	if (account->name[0]) {
		return account->name;
	}
	if (account->uid == UID_ANONYMOUS) {
		return "anonymous";
	}
	getpwuid_r(account->uid, &entry, strings, sizeof(strings), &found);
	if (found) {
		snprintf(account->name, sizeof(account->name), "%s", found->pw_name);
	} else {
		snprintf(account->name, sizeof(account->name), "%u", account->uid);
	}
	return account->name;
}

static int find_user(const char *user, uid_t *uid, struct error *error)
{
	struct passwd entry;
	struct passwd *found = NULL;
	char strings[4096];
	int64_t number;

	if (parse_int(user, 0, UID_ANONYMOUS - 1, &number) == 0) {
		*uid = (uid_t)number;
		return 0;
	}
	getpwnam_r(user, &entry, strings, sizeof(strings), &found);
	if (!found) {
		return error_set(error, -ENOENT, "no user \"%.64s\"", user);
	}
	*uid = found->pw_uid;
	return 0;
}

int account_reach(struct account *account, const char *user, uid_t *uid, struct error *error)
{
	int64_t number;

	if (account->uid == 0) {
		return find_user(user, uid, error);
	}
	if (parse_int(user, account->uid, account->uid, &number) < 0 &&
	    strcmp(user, account_name(account)) != 0) {
		return error_set(error, -EACCES, "only root may reach another user's names");
	}
	*uid = account->uid;
	return 0;
}
