/* SPDX-License-Identifier: MIT */
#include "server/native/protocol.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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

	if (session->watches) {
		compositor_unwatch(session->compositor);
	}
	observer_remove(&session->sync.observer);
	observer_remove(&session->events.observer);
	if (session->events.held) {
		evbuffer_free(session->events.held);
	}
	batch_free(session->batch);
	batch_free(session->committed);
	owners_release(session->own);
	owners_release(session->kept);
	free(session);
}

/* A request that fails dooms its batch. */
static void answer(struct session *session, bool is_quiet, int result, const struct error *error)
{
	if (!is_quiet) {
		session_reply(session, result, error);
	} else if (result < 0) {
		session_announce_refusal(session, result, error);
	}
	if (result < 0) {
		batch_fail(session->batch, result, error);
	}
}

/* With kept=no the owner is the connection, whatever name that keeps. */
static int apply_kept(struct session *session, const struct request *request, struct owner **owner,
		      struct error *error)
{
	bool kept = true;

	if (*request_option(request, "kept") && request_flag(request, "kept", &kept, error) < 0) {
		return -ERANGE;
	}
	if (!kept && session->batch) {
		return error_set(error, -EINVAL,
				 "%s with kept=no cannot be inside a batch; commit or abort first",
				 request->verb->name);
	}
	*owner = kept ? *owner : session->own;
	return 0;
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

	if (result == 0) {
		result = apply_kept(session, request, &owner, error);
	}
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
	bool is_quiet = strncmp(line, WORD_QUIET, strlen(WORD_QUIET)) == 0;

	line += is_quiet ? strlen(WORD_QUIET) : 0;
	length -= is_quiet ? strlen(WORD_QUIET) : 0;
	/* Parsing takes the line apart, and a batch needs it whole. */
	char *whole = session->batch ? strdup(line) : NULL;
	struct request request;
	struct error error;
	int result = session->batch && !whole ? error_no_memory(&error)
					      : request_parse(&request, line, length, &error);

	if (result == 0 && is_quiet && !(request.verb && request.verb->edit)) {
		result = error_set(&error, -EINVAL, "only a request that draws can be quiet");
	}
	if (result == 0) {
		result = request.verb ? execute(session, &request, whole, &error) : REPLIED;
	}
	if (result != REPLIED) {
		answer(session, is_quiet, result, &error);
	}
	free(whole);
}

void session_overlong(void *session)
{
	struct error error;

	error_format(&error, "a line may have at most %d bytes", REQUEST_MAX_BYTES);
	answer(session, false, -ENOSPC, &error);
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
