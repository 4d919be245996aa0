/* SPDX-License-Identifier: MIT */
#include "server/lcdproc/screen.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "server/lcdproc/painter.h"
#include "server/lcdproc/server.h"

static int count_screens(const struct client *client)
{
	const struct screen *screen;
	int count = 0;

	TAILQ_FOREACH (screen, &client->screens, link) {
		count++;
	}
	return count;
}

struct screen *screen_new(struct client *client, const char *id, struct error *error)
{
	size_t id_size = strlen(id) + 1;

	if (count_screens(client) >= CLIENT_MAX_SCREENS) {
		error_format(error, "a client may have at most %d screens", CLIENT_MAX_SCREENS);
		return NULL;
	}
	struct screen *screen = client_allocate(client, sizeof(*screen) + id_size, error);

	if (!screen) {
		return NULL;
	}
	*screen = (struct screen){
		.client = client,
		.number = ++client->numbers_used,
		.class = CLASS_INFO,
		.heartbeat = true,
		.cursor_x = 1,
		.cursor_y = 1,
		.expiry_ms = NEVER,
		.next_tick = NEVER,
	};
	snprintf(screen->page, sizeof(screen->page), "screen%" PRIu64, screen->number);
	memcpy(screen->id, id, id_size);
	TAILQ_INIT(&screen->gadgets);
	TAILQ_INSERT_TAIL(&client->screens, screen, link);
	return screen;
}

void screen_free(struct screen *screen)
{
	struct client *client = screen->client;

	turn_forget(client->server, screen);
	keys_release(client, screen, NULL);
	while (!TAILQ_EMPTY(&screen->gadgets)) {
		gadget_free(screen, TAILQ_FIRST(&screen->gadgets));
	}
	painter_erase(client, screen->number, 0);
	owner_remove(client->owner, ITEM_PAGE, client->server->scene, screen->page);
	TAILQ_REMOVE(&client->screens, screen, link);
	client_release(client, screen);
}

struct screen *screen_find(const struct client *client, const char *id)
{
	struct screen *screen;

	TAILQ_FOREACH (screen, &client->screens, link) {
		if (strcmp(screen->id, id) == 0) {
			break;
		}
	}
	return screen;
}

static bool lies_in(const struct gadget *gadget, const struct gadget *frame)
{
	while (gadget && gadget != frame) {
		gadget = gadget->frame;
	}
	return gadget;
}

/* The last in the list of `gadget` and all that lies in it. */
static struct gadget *last_within(struct gadget *gadget)
{
	struct gadget *last = gadget;

	while (lies_in(TAILQ_NEXT(last, link), gadget)) {
		last = TAILQ_NEXT(last, link);
	}
	return last;
}

static int check_room(const struct client *client, const struct gadget *frame, struct error *error)
{
	if (client->widget_count >= CLIENT_MAX_WIDGETS) {
		return error_set(error, -ENOSPC, "a client may have at most %d widgets",
				 CLIENT_MAX_WIDGETS);
	}
	for (int nesting = 1; frame; frame = frame->frame, nesting++) {
		if (nesting > FRAME_MAX_NESTING) {
			return error_set(error, -ENOSPC, "frames may be nested at most %d deep",
					 FRAME_MAX_NESTING);
		}
	}
	return 0;
}

struct gadget *gadget_new(struct screen *screen, const char *id, enum gadget_type type,
			  struct gadget *frame, struct error *error)
{
	struct client *client = screen->client;
	size_t id_size = strlen(id) + 1;

	if (check_room(client, frame, error) < 0) {
		return NULL;
	}
	struct gadget *gadget = client_allocate(client, sizeof(*gadget) + id_size, error);
	struct gadget *before = frame ? last_within(frame) : TAILQ_LAST(&screen->gadgets, gadgets);

	if (!gadget) {
		return NULL;
	}
	*gadget = (struct gadget){ .type = type, .frame = frame, .number = ++client->numbers_used };
	memcpy(gadget->id, id, id_size);
	if (before) {
		gadget->depth = before->depth + 1;
		TAILQ_INSERT_AFTER(&screen->gadgets, before, gadget, link);
	} else {
		TAILQ_INSERT_HEAD(&screen->gadgets, gadget, link);
	}
	client->widget_count++;
	return gadget;
}

void gadget_value_finish(struct client *client, struct gadget_value *value)
{
	client_release(client, value->text.chars);
	client_release(client, value->end_text.chars);
}

void gadget_free(struct screen *screen, struct gadget *gadget)
{
	struct client *client = screen->client;
	const struct gadget *end = TAILQ_NEXT(last_within(gadget), link);

	for (struct gadget *next; gadget != end; gadget = next) {
		next = TAILQ_NEXT(gadget, link);
		painter_erase(client, gadget->number, 0);
		gadget_value_finish(client, &gadget->value);
		TAILQ_REMOVE(&screen->gadgets, gadget, link);
		client_release(client, gadget);
		client->widget_count--;
	}
}

struct gadget *gadget_find(const struct screen *screen, const char *id)
{
	struct gadget *gadget;

	TAILQ_FOREACH (gadget, &screen->gadgets, link) {
		if (strcmp(gadget->id, id) == 0) {
			break;
		}
	}
	return gadget;
}
