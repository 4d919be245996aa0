/* SPDX-License-Identifier: MIT */
#include "server/native/session.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server/timer.h"

static const struct {
	int code;
	const char *name;
} error_names[] = {
	{ EINVAL, "syntax" },  { ENOSYS, "unknown" },      { ERANGE, "range" },
	{ ENOENT, "missing" }, { ENOTSUP, "unsupported" }, { EACCES, "denied" },
	{ EIO, "offline" },
};

/* Read now, since the process may be gone long before anybody asks. */
static void name_process(struct author *author)
{
	char path[32];

	snprintf(path, sizeof(path), "/proc/%d/comm", author->pid);
	int fd = open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0) {
		return;
	}
	ssize_t length = read(fd, author->process, sizeof(author->process));

	author->process[MAX(length, 1) - 1] = '\0';
	close(fd);
}

struct session *session_new(struct compositor *compositor, const struct ucred *peer,
			    struct evbuffer *out, struct connection *connection)
{
	struct session *session = malloc(sizeof(*session));

	if (!session) {
		return NULL;
	}
	*session = (struct session){
		.compositor = compositor,
		.out = out,
		.connection = connection,
		.author.pid = peer->pid,
		.own = owners_add(&compositor->registry, peer->uid),
	};
	if (!session->own) {
		free(session);
		return NULL;
	}
	name_process(&session->author);
	return session;
}

void session_free(void *client)
{
	struct session *session = client;

	observer_remove(&session->sync.observer);
	observer_remove(&session->events.observer);
	if (session->events.held) {
		evbuffer_free(session->events.held);
	}
	batch_free(session->batch);
	batch_free(session->committed);
	owners_release(session->kept);
	owners_release(session->own);
	free(session);
}

void session_reply(struct session *session, int result, const struct error *error)
{
	const char *name = "limit";

	if (result == 0) {
		evbuffer_add(session->out, "ok\n", 3);
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(error_names); i++) {
		if (error_names[i].code == -result) {
			name = error_names[i].name;
		}
	}
	evbuffer_add_printf(session->out, "err %s %s\n", name, error->text);
	batch_fail(session->batch, result, error);
}

int session_edit(struct session *session, struct owner *owner, const struct request *request,
		 struct error *error)
{
	const struct edit edit = { owner, request->scene, &session->author, timer_now_ms() };

	return request->verb->edit(&edit, request, error);
}

int session_find_scene(struct session *session, struct scene **scene, struct error *error)
{
	const struct registry *registry = &session->compositor->registry;
	struct current_display *display = &session->display;

	*scene = registry_scene(registry, display->name);
	if (*scene) {
		return 0;
	}
	int result =
		registry_find_scene(registry, display->chosen ? display->name : "", scene, error);

	if (result == 0) {
		snprintf(display->name, sizeof(display->name), "%s", (*scene)->config->name);
	}
	return result;
}

static int execute(struct session *session, struct request *request, const char *line,
		   struct error *error)
{
	const struct verb *verb = request->verb;
	struct owner *owner = session_owner(session);
	int result =
		verb->flags & VERB_ON_DISPLAY && !*request_option(request, "display")
			? session_find_scene(session, &request->scene, error)
			: request_find_scene(request, &session->compositor->registry, "", error);

	if (result < 0) {
		return result;
	}
	if (session->batch && verb->flags & VERB_NOT_IN_BATCH) {
		return error_set(error, -EINVAL,
				 "%s cannot be inside a batch; commit or abort first", verb->name);
	}
	if (session->batch && (verb->edit || verb->flags & VERB_DEFERRED)) {
		return batch_add(session, request, line, error);
	}
	if (!verb->edit) {
		return verb->run(session, request, error);
	}
	owner->touched = 0;
	result = session_edit(session, owner, request, error);
	sync_note(session, owner->touched, 0);
	return result;
}

void session_line(void *client, char *line, size_t length)
{
	struct session *session = client;
	/* Parsing takes the line apart, and a batch needs it whole. */
	char *whole = session->batch ? strdup(line) : NULL;
	struct request request;
	struct error error;
	int result = session->batch && !whole ? error_no_memory(&error)
					      : request_parse(&request, line, length, &error);

	if (result == 0) {
		result = request.verb ? execute(session, &request, whole, &error) : REPLIED;
	}
	if (result != REPLIED) {
		session_reply(session, result, &error);
	}
	free(whole);
}

void session_overlong(void *session)
{
	struct error error;

	error_format(&error, "a line may have at most %d bytes", REQUEST_MAX_BYTES);
	session_reply(session, -ENOSPC, &error);
}

enum progress session_resume(void *client, bool peer_closed)
{
	struct session *session = client;

	session->peer_closed = peer_closed;
	enum progress progress =
		session->unfinished ? session->unfinished(session) : PROGRESS_READY;

	if (progress == PROGRESS_READY) {
		session->unfinished = NULL;
		events_release(session);
	}
	return progress;
}

static void *on_open(struct connection *connection, void *compositor)
{
	return session_new(compositor, connection_peer(connection), connection_output(connection),
			   connection);
}

const struct protocol native_protocol = {
	.max_line = REQUEST_MAX_BYTES,
	.refusal = "err limit",
	.open = on_open,
	.close = session_free,
	.line = session_line,
	.overlong = session_overlong,
	.resume = session_resume,
};
