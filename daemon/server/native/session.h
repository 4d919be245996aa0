/* SPDX-License-Identifier: MIT */
/* The state of one client of the native protocol, and what its verbs share. */
#pragma once

#include "server/compositor.h"
#include "server/connection.h"
#include "server/native/request.h"

/* How long a request that takes many steps goes on at a time. */
#define PIECE_NS NS_PER_MS

struct batch;

struct current_display {
	char name[NAME_SIZE]; /* empty until it is chosen or first used */
	bool chosen;          /* by `use`; otherwise the first takes its place if it goes */
};

struct session {
	struct compositor *compositor;
	struct evbuffer *out;
	struct connection *connection; /* only to wake it; a test has none */
	bool peer_closed; /* nobody reads the replies any more, so none is worth waiting for */
	bool watches;     /* see session_watch() */

	struct author author;
	struct owner *own;  /* the connection itself */
	struct owner *kept; /* after `keep` */
	struct current_display display;
	struct batch *batch;
	struct batch *committed; /* while its deferred requests run */

	/* Goes on with a reply that could not be given at once; NULL when there is none. */
	enum progress (*unfinished)(struct session *session);

	struct {
		struct observer observer;
		unsigned changed; /* a bit for each scene, since the last `sync` */
		unsigned tasks;   /* likewise, where it asked for a repair or a fault */
		uint64_t version;
		unsigned generation; /* of the configuration that these bits are of */
		bool lost;           /* a reload has removed one of those scenes */
		unsigned failed; /* of the last `sync`, if it failed: a repeat asks about them again
				  */
	} sync;
	struct {
		struct observer observer;
		unsigned kinds;
		struct evbuffer *held; /* while a reply is unfinished */
		bool lost;
	} events;
	struct {
		uint64_t after_serial;
		uint64_t last_serial;
		bool widgets;            /* or else all other items */
		bool own;                /* only those of the session's owner */
		char display[NAME_SIZE]; /* empty for all */
	} listing;
};

static inline struct owner *session_owner(const struct session *session)
{
	return session->kept ? session->kept : session->own;
}

/* Ends a reply: with `ok` for 0, or with `err`. */
void session_reply(struct session *session, int result, const struct error *error);

/* For a quiet request, which has no reply. */
void session_announce_refusal(struct session *session, int result, const struct error *error);

/* The current display. The first use binds it, so that a reload does not move the client. */
int session_find_scene(struct session *session, struct scene **scene, struct error *error);

/* Applies a request of a verb with `edit` to `owner`. */
int session_edit(struct session *session, struct owner *owner, const struct request *request,
		 struct error *error);

/* Calls compositor_watch() for as long as a reply or a subscription needs that. */
void session_watch(struct session *session, bool for_a_reply);

/* Notes what the next `sync` has to wait for, as a bit for each scene. */
void sync_note(struct session *session, unsigned changed, unsigned tasks);

/* Sends the events that had to wait. */
void events_release(struct session *session);

/* Checks a request against the batch's draft, and remembers `line` for `commit`. */
int batch_add(struct session *session, const struct request *request, const char *line,
	      struct error *error);

/* Counts one more `fault` on `scene`, and returns how many the batch has for it. */
size_t batch_count_fault(struct batch *batch, const struct scene *scene);

/* Dooms the batch, if there is one. */
void batch_fail(struct batch *batch, int result, const struct error *error);
void batch_free(struct batch *batch);
