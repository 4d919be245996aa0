/* SPDX-License-Identifier: MIT */
/* The server for LCDproc's clients, which a [lcdproc] section enables. */
#pragma once

#include "config/config.h"
#include "server/connection.h"

struct lcdproc;

/* Its context is the server. */
extern const struct protocol lcdproc_protocol;

/* Off until it is configured. NULL without memory. */
struct lcdproc *lcdproc_new(struct connections *connections);

/* Closes its connections. NULL is allowed. */
void lcdproc_free(struct lcdproc *server);

/*
 * A change of configuration has two steps, and only the first can fail. The second follows
 * compositor_configure() at once; lcdproc_abandon() takes its place if the change is called off.
 */
int lcdproc_prepare(struct lcdproc *server, const struct lcdproc_config *config,
		    struct error *error);
void lcdproc_configure(struct lcdproc *server, const struct lcdproc_config *config);
void lcdproc_abandon(struct lcdproc *server);
