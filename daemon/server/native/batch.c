/* SPDX-License-Identifier: MIT */
/*
 * A batch is tried line by line on a draft of its owner, so that each line can be answered. Time
 * and other connections may change the owner meanwhile, so `commit` plays the lines again on a
 * fresh draft, and only then swaps that in.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "server/native/session.h"
#include "server/native/verbs.h"

#define BATCH_MAX_REQUESTS 2048
#define BATCH_MAX_BYTES ((size_t)256 * 1024)

struct step {
	STAILQ_ENTRY(step) link;
	bool deferred;
	char display[NAME_SIZE]; /* the current one, when it was sent */
	char line[];
};

struct batch {
	struct owner *draft;
	STAILQ_HEAD(, step) steps;
	size_t count;
	struct budget budget;
	char display[NAME_SIZE]; /* the current one before it */
	int result;              /* of the first request that failed */
	struct error error;
};

int run_begin(struct session *session, const struct request *request UNUSED, struct error *error)
{
	struct owner *owner = session_owner(session);
	struct batch *batch = calloc(1, sizeof(*batch));

	if (!batch) {
		return error_no_memory(error);
	}
	STAILQ_INIT(&batch->steps);
	batch->budget =
		(struct budget){ "a batch", BATCH_MAX_BYTES, .parent = &owner->account->budget };
	memcpy(batch->display, session->display, NAME_SIZE);
	/* Even a batch that fails here is open, so that the lines already on their way do nothing.
	 */
	session->batch = batch;
	return owners_draft(owner, &batch->draft, error);
}

void batch_free(struct batch *batch)
{
	if (!batch) {
		return;
	}
	for (struct step *next, *step = STAILQ_FIRST(&batch->steps); step; step = next) {
		next = STAILQ_NEXT(step, link);
		free(step);
	}
	budget_refund(&batch->budget, batch->budget.used);
	owners_release(batch->draft);
	free(batch);
}

void batch_fail(struct batch *batch, int result, const struct error *error)
{
	if (batch && batch->result == 0) {
		batch->result = result;
		batch->error = *error;
	}
}

int batch_add(struct session *session, const struct request *request, const char *line,
	      struct error *error)
{
	struct batch *batch = session->batch;
	size_t size = strlen(line) + 1;

	if (!batch->draft) {
		return error_set(error, batch->result, "%s", batch->error.text);
	}
	if (batch->count == BATCH_MAX_REQUESTS) {
		return error_set(error, -ENOSPC, "a batch may have at most %d requests",
				 BATCH_MAX_REQUESTS);
	}
	struct step *step = malloc(sizeof(*step) + size);
	int result = step ? budget_exchange(&batch->budget, 0, sizeof(*step) + size, error)
			  : error_no_memory(error);

	if (result < 0) {
		free(step);
		return result;
	}
	step->deferred = !request->verb->edit;
	memcpy(step->display, session->display, NAME_SIZE);
	memcpy(step->line, line, size);
	STAILQ_INSERT_TAIL(&batch->steps, step, link);
	batch->count++;
	return step->deferred ? request->verb->run(session, request, error)
			      : session_edit(session, batch->draft, request, error);
}

/* Plays the edits on the batch's draft, or else the deferred requests. Each can be played once. */
static int play(struct session *session, struct batch *batch, bool deferred, struct error *error)
{
	struct step *step;

	STAILQ_FOREACH (step, &batch->steps, link) {
		struct request request;

		if (step->deferred != deferred) {
			continue;
		}
		int result = request_parse(&request, step->line, strlen(step->line), error);

		if (result == 0) {
			result = request_find_scene(&request, &session->compositor->registry,
						    step->display, error);
		}
		if (result == 0) {
			result = deferred ? request.verb->run(session, &request, error)
					  : session_edit(session, batch->draft, &request, error);
		}
		if (result < 0) {
			return result;
		}
	}
	return 0;
}

static int apply(struct session *session, struct batch *batch, struct error *error)
{
	struct owner *owner = session_owner(session);

	owners_release(batch->draft);
	batch->draft = NULL;
	int result = owners_draft(owner, &batch->draft, error);

	if (result == 0) {
		result = play(session, batch, false, error);
	}
	if (result < 0) {
		return result;
	}
	sync_note(session, batch->draft->touched, 0);
	owner_adopt(owner, batch->draft);
	/* These were checked as they came, and it is too late for one to undo the rest. */
	play(session, batch, true, error);
	return 0;
}

static int end_batch(struct session *session, bool commit, struct error *error)
{
	struct batch *batch = session->batch;

	if (!batch) {
		return error_set(error, -EINVAL, "no batch is open; start one with begin");
	}
	session->batch = NULL;
	if (commit && batch->result == 0) {
		batch->result = apply(session, batch, &batch->error);
	}
	int result = commit ? batch->result : 0;

	if (result < 0) {
		error_format(error, "nothing was applied: %s", batch->error.text);
	}
	if (result < 0 || !commit) {
		memcpy(session->display, batch->display, NAME_SIZE);
	}
	batch_free(batch);
	return result;
}

int run_commit(struct session *session, const struct request *request UNUSED, struct error *error)
{
	return end_batch(session, true, error);
}

int run_abort(struct session *session, const struct request *request UNUSED, struct error *error)
{
	return end_batch(session, false, error);
}
