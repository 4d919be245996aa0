/* SPDX-License-Identifier: MIT */
/* The handlers that the table of verbs names, by the file that holds them. */
#pragma once

#include "server/native/request.h"

/* edits.c */
int edit_widget(const struct edit *edit, const struct request *request, struct error *error);
int edit_glyph(const struct edit *edit, const struct request *request, struct error *error);
int edit_remove(const struct edit *edit, const struct request *request, struct error *error);
int edit_clear(const struct edit *edit, const struct request *request, struct error *error);
int edit_page(const struct edit *edit, const struct request *request, struct error *error);
int edit_set(const struct edit *edit, const struct request *request, struct error *error);

/* controls.c */
int run_hello(struct session *session, const struct request *request, struct error *error);
int run_use(struct session *session, const struct request *request, struct error *error);
int run_keep(struct session *session, const struct request *request, struct error *error);
int run_refresh(struct session *session, const struct request *request, struct error *error);
int run_fault(struct session *session, const struct request *request, struct error *error);
int run_key(struct session *session, const struct request *request, struct error *error);

/* queries.c */
int run_displays(struct session *session, const struct request *request, struct error *error);
int run_dump(struct session *session, const struct request *request, struct error *error);
int run_stats(struct session *session, const struct request *request, struct error *error);

/* module.c */
int run_module(struct session *session, const struct request *request, struct error *error);

/* listing.c */
int run_widgets(struct session *session, const struct request *request, struct error *error);
int run_claims(struct session *session, const struct request *request, struct error *error);

/* batch.c */
int run_begin(struct session *session, const struct request *request, struct error *error);
int run_commit(struct session *session, const struct request *request, struct error *error);
int run_abort(struct session *session, const struct request *request, struct error *error);

/* sync.c */
int run_sync(struct session *session, const struct request *request, struct error *error);

/* events.c */
int run_subscribe(struct session *session, const struct request *request, struct error *error);
