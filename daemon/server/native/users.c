/* SPDX-License-Identifier: MIT */
#include "server/native/users.h"

#include <pwd.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"

/* Only the loop looks users up, so libc's static buffer will do. */
const char *account_name(struct account *account)
{
	if (account->name[0]) {
		return account->name;
	}
	if (account->uid == UID_ANONYMOUS) {
		return "anonymous";
	}
	const struct passwd *found = getpwuid(account->uid);

	if (found) {
		snprintf(account->name, sizeof(account->name), "%s", found->pw_name);
	} else {
		snprintf(account->name, sizeof(account->name), "%u", account->uid);
	}
	return account->name;
}

static int find_user(const char *user, uid_t *uid, struct error *error)
{
	int64_t number;

	if (parse_int(user, 0, UID_ANONYMOUS - 1, &number) == 0) {
		*uid = (uid_t)number;
		return 0;
	}
	const struct passwd *found = getpwnam(user);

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
