/* SPDX-License-Identifier: MIT */
#include "reply.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/util.h"

static const struct {
	const char *code;
	int status;
} refusals[] = {
	{ "syntax", -EINVAL },  { "unknown", -ENOSYS },      { "range", -ERANGE },
	{ "missing", -ENOENT }, { "unsupported", -ENOTSUP }, { "limit", -ENOSPC },
	{ "denied", -EPERM },   { "offline", -ENODEV },
};

void reply_finish(struct lcdmux_reply *reply)
{
	for (size_t i = 0; i < reply->count; i++) {
		free(reply->data[i]);
	}
	free(reply->data);
	free(reply->ok);
	*reply = (struct lcdmux_reply){ 0 };
}

/* Returns what follows the first word of `line` if that is `word`, else NULL. */
static const char *after(const char *line, const char *word)
{
	size_t length = strlen(word);

	if (strncmp(line, word, length) != 0 || (line[length] && line[length] != ' ')) {
		return NULL;
	}
	return line + length + (line[length] == ' ');
}

static int add_data(struct lcdmux_reply *reply, const char *text)
{
	if (reply->count == reply->capacity) {
		size_t capacity = 2 * reply->capacity + 8;
		void *data = reallocarray(reply->data, capacity, sizeof(struct lcdmux_line *));

		if (!data) {
			return -ENOMEM;
		}
		reply->data = data;
		reply->capacity = capacity;
	}
	reply->data[reply->count] = line_new(text);
	if (!reply->data[reply->count]) {
		return -ENOMEM;
	}
	reply->count++;
	return 0;
}

static void add_refusal(struct lcdmux_reply *reply, const char *text)
{
	int length = (int)strcspn(text, " ");
	const char *message = text[length] ? text + length + 1 : text;

	snprintf(reply->code, sizeof(reply->code), "%.*s", length, text);
	snprintf(reply->message, sizeof(reply->message), "%s", message);
	reply->status = -EIO;
	for (size_t i = 0; i < ARRAY_SIZE(refusals); i++) {
		if (strcmp(reply->code, refusals[i].code) == 0) {
			reply->status = refusals[i].status;
		}
	}
}

int reply_add(struct lcdmux_reply *reply, const char *line)
{
	const char *data = after(line, "=");
	const char *ok = after(line, "ok");
	const char *refusal = after(line, "err");

	if (data) {
		return add_data(reply, data);
	}
	if (ok) {
		reply->ok = line_new(ok);
		return reply->ok ? 1 : -ENOMEM;
	}
	if (refusal) {
		add_refusal(reply, refusal);
		return 1;
	}
	return -EPROTO;
}

void reply_fail(struct lcdmux_reply *reply, int status, const char *message)
{
	reply_finish(reply);
	reply->status = status;
	snprintf(reply->message, sizeof(reply->message), "%s", message);
}

int lcdmux_reply_status(const struct lcdmux_reply *reply)
{
	return reply->status;
}

const char *lcdmux_reply_code(const struct lcdmux_reply *reply)
{
	return reply->code;
}

const char *lcdmux_reply_message(const struct lcdmux_reply *reply)
{
	return reply->message;
}

uint64_t lcdmux_reply_serial(const struct lcdmux_reply *reply)
{
	return reply->serial;
}

const struct lcdmux_line *lcdmux_reply_data(const struct lcdmux_reply *reply, size_t index)
{
	return index < reply->count ? reply->data[index] : NULL;
}

const struct lcdmux_line *lcdmux_reply_ok(const struct lcdmux_reply *reply)
{
	return reply->ok;
}
