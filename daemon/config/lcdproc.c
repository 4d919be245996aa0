/* SPDX-License-Identifier: MIT */
#include <arpa/inet.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/parse.h"
#include "config/directive.h"
#include "config/sections.h"
#include "config/spelling.h"

#define LOOPBACK "127.0.0.1"
#define DEFAULT_PORT 13666

#define FIELD(member) offsetof(struct lcdproc_config, member)

static const struct {
	const char *name;
	enum encoding_kind kind;
} own_encodings[] = {
	{ "auto", ENCODING_AUTO },         { "raw", ENCODING_RAW },
	{ "latin1", ENCODING_LATIN1 },     { "latin-1", ENCODING_LATIN1 },
	{ "iso-8859-1", ENCODING_LATIN1 }, { "utf8", ENCODING_UTF8 },
	{ "utf-8", ENCODING_UTF8 },
};

static bool set_address(struct lcdproc_config *lcdproc, char *host)
{
	char *bracket = *host == '[' ? strchr(host, ']') : NULL;
	char *rest = bracket ? bracket + 1 : strchrnul(host, ':');
	int64_t port = DEFAULT_PORT;

	if (*rest && (*rest != ':' || parse_int(rest + 1, 1, UINT16_MAX, &port) < 0)) {
		return false;
	}
	struct sockaddr_in ipv4 = { .sin_family = AF_INET, .sin_port = htons(port) };
	struct sockaddr_in6 ipv6 = { .sin6_family = AF_INET6, .sin6_port = htons(port) };

	*(bracket ? bracket : rest) = '\0';
	int valid = bracket ? inet_pton(AF_INET6, host + 1, &ipv6.sin6_addr)
			    : inet_pton(AF_INET, strcasecmp(host, "localhost") ? host : LOOPBACK,
					&ipv4.sin_addr);

	lcdproc->address_length = bracket ? sizeof(ipv6) : sizeof(ipv4);
	memcpy(&lcdproc->address, bracket ? (void *)&ipv6 : &ipv4, lcdproc->address_length);
	return valid == 1;
}

/* Names are not looked up: the daemon starts before the network does. */
static int parse_listen(const struct value *value)
{
	char text[INI_MAX_LINE + 1];

	snprintf(text, sizeof(text), "%s", value->word);
	if (!set_address(value->target, text)) {
		return value_refuse(value, "use a numeric address and a port, such as "
					   "127.0.0.1:13666 or [::1]:13666");
	}
	return 0;
}

static int parse_display(const struct value *value)
{
	((struct lcdproc_config *)value->target)->names_display = true;
	return value_display(value);
}

static int parse_encoding(const struct value *value)
{
	static const char sample[] = "hello 1";
	struct encoding *encoding = value->field;
	char converted[sizeof(sample)] = "";

	for (size_t i = 0; i < ARRAY_SIZE(own_encodings); i++) {
		if (strcasecmp(value->word, own_encodings[i].name) == 0) {
			encoding->kind = own_encodings[i].kind;
			return 0;
		}
	}
	encoding->kind = ENCODING_ICONV;
	snprintf(encoding->name, sizeof(encoding->name), "%s", value->word);
	/* The commands around a text are ASCII. */
	spelling_convert(encoding->name, sample, strlen(sample), converted, strlen(sample));
	if (!*encoding->name || strcmp(converted, sample) != 0) {
		return value_refuse(value,
				    "use auto, raw, or one that iconv -l lists and that keeps "
				    "ASCII as it is, such as utf8, latin1, cp1251 or iso-8859-15");
	}
	return 0;
}

static const struct directive directives[] = {
	{ "listen", .parse = parse_listen },
	{ "display", parse_display, .offset = FIELD(display) },
	{ "encoding", parse_encoding, .offset = FIELD(encoding) },
	{ "client_backlight", value_bool, .offset = FIELD(client_backlight) },
	{ "heartbeat", value_bool, .offset = FIELD(heartbeat) },
	{ 0 },
};

int section_read_lcdproc(struct loader *loader, const struct section *section)
{
	struct config *config = loader->config;
	struct lcdproc_config *lcdproc = &config->lcdproc;

	if (config->display_count == 0) {
		return mistake_at(&loader->mistake, section->line,
				  "[lcdproc] has nothing to draw on; add a [display NAME] section");
	}
	lcdproc->enabled = true;
	lcdproc->heartbeat = true;
	lcdproc->client_backlight = true;
	lcdproc->display = &config->displays[0];
	set_address(lcdproc, (char[]){ LOOPBACK });
	return directives_apply(directives, section, lcdproc, config, &loader->mistake);
}
