/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/client.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "server/timer.h"

/* Events outlast replies: a client that reads late would miss them more. */
#define EVENT_MAX_BACKLOG ((size_t)2 * CONNECTION_MAX_BACKLOG)

#define ASCII_DELETE 0x7F

struct allocation {
	size_t size;
	_Alignas(max_align_t) char memory[];
};

struct client *client_new(struct lcdproc *server, struct connection *connection)
{
	struct client *client = malloc(sizeof(*client));

	if (!client) {
		return NULL;
	}
	*client = (struct client){
		.server = server,
		.connection = connection,
		.owner = owners_add(&server->compositor->registry, UID_ANONYMOUS),
		.author = { .process = "lcdproc" },
	};
	if (!client->owner) {
		free(client);
		return NULL;
	}
	TAILQ_INIT(&client->screens);
	TAILQ_INSERT_TAIL(&server->clients, client, link);
	return client;
}

void client_free(struct client *client)
{
	client_release(client, client->name);
	owners_release(client->owner);
	TAILQ_REMOVE(&client->server->clients, client, link);
	free(client);
}

struct edit client_edit(const struct client *client)
{
	return (struct edit){ client->owner, client->server->scene, &client->author,
			      .now_ms = timer_now_ms() };
}

uint64_t client_next_serial(const struct client *client)
{
	return ++client->owner->registry->serial;
}

void *client_allocate(struct client *client, size_t size, struct error *error)
{
	size += sizeof(struct allocation);
	if (budget_exchange(&client->owner->budget, 0, size, error) < 0) {
		return NULL;
	}
	struct allocation *allocation = calloc(1, size);

	if (!allocation) {
		budget_refund(&client->owner->budget, size);
		error_format(error, "out of memory");
		return NULL;
	}
	allocation->size = size;
	return allocation->memory;
}

void client_release(struct client *client, void *memory)
{
	if (memory) {
		struct allocation *allocation = container_of(memory, struct allocation, memory);

		budget_refund(&client->owner->budget, allocation->size);
		free(allocation);
	}
}

int client_store(struct client *client, char **field, const char *text, struct error *error)
{
	size_t size = strlen(text) + 1;
	char *copy = client_allocate(client, size, error);

	if (!copy) {
		return -ENOSPC;
	}
	client_release(client, *field);
	*field = memcpy(copy, text, size);
	return 0;
}

/* Bytes above ASCII stay: a client must find its ids again, in whatever encoding. */
void client_send(struct client *client, bool is_event, const char *format, ...)
{
	struct evbuffer *out = client->connection ? connection_output(client->connection) : NULL;
	va_list args;
	char *line;

	if (!out ||
	    (is_event ? evbuffer_get_length(out) >= EVENT_MAX_BACKLOG : client->drops_replies)) {
		return;
	}
	va_start(args, format);
	int length = vasprintf(&line, format, args);

	va_end(args);
	if (length < 0) {
		return;
	}
	for (int i = 0; i < length; i++) {
		line[i] = (uint8_t)line[i] < ' ' || line[i] == ASCII_DELETE ? '?' : line[i];
	}
	line[length] = '\n';
	evbuffer_add(out, line, length + 1);
	free(line);
	if (is_event) {
		connection_wake(client->connection);
	}
}
