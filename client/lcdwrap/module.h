/* SPDX-License-Identifier: MIT */
/* What the program believes it has. The daemon works that out, since it knows its words. */
#pragma once

#include "common/sim/board.h"
#include "session.h"

struct module {
	struct sim_wiring wiring;
	unsigned hz;
	unsigned rotate; /* in degrees: how the picture is turned on its glass */
	char *device;    /* "" for every adapter. For free(). */
};

/* Takes the options that describe it out of `options`, and asks. */
void module_ask(struct module *module, struct session *session, const char **options);
