/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <grp.h>
#include <sys/un.h>

#include "common/parse.h"
#include "config/directive.h"
#include "config/sections.h"

#define FIELD(member) offsetof(struct config, member)

static int parse_group(const struct value *value)
{
	const struct group *group = getgrnam(value->written);
	int64_t id;

	if (group) {
		id = group->gr_gid;
	} else if (parse_int(value->word, 0, UINT32_MAX - 1, &id) < 0) {
		return value_refuse(value,
				    "there is no such group: create it with groupadd, or name "
				    "another");
	}
	*(gid_t *)value->field = id;
	return 0;
}

static const struct directive directives[] = {
	{ "socket", value_string, FIELD(socket), .flags = DIRECTIVE_LITERAL,
	  .max = sizeof(((struct sockaddr_un *)0)->sun_path) - 1 },
	{ "socket_group", parse_group, .offset = FIELD(socket_group) },
	{ "page_time", value_time_ms, FIELD(page_time_ms), .min = 10, .max = 24 * HOUR_MS },
	{ "client_keys", value_bool, .offset = FIELD(client_keys) },
	{ 0 },
};

int section_read_daemon(struct loader *loader, const struct section *section)
{
	return directives_apply(directives, section, loader->config, loader->config,
				&loader->mistake);
}
