/* SPDX-License-Identifier: MIT */
/* All that the loop and a display's worker share. */
#pragma once

#include <pthread.h>

#include "config/config.h"
#include "display/display.h"
#include "display/transform.h"

/* What the loop wants done. The worker takes it all at once. */
struct work {
	bool has_frame;
	bool repair;
	bool stop;
	bool shared_adapter; /* the worker copies it into `config` */
	uint64_t frame_ticket;
	uint64_t task_ticket;
	size_t fault_count;
	struct {
		int kind;
		uint64_t seed;
	} faults[MAX_WAITING_FAULTS];
};

/* Those marked as the worker's own need no lock. */
enum frame_role {
	/* As clients see them. */
	FRAME_POSTED,
	FRAME_SENT,  /* the one that the glass came of */
	FRAME_TAKEN, /* the worker's own */
	/* As they lie on the glass. */
	FRAME_GLASS,
	FRAME_NEXT_GLASS,  /* the worker's own */
	FRAME_TRANSFORMED, /* likewise, and made only if is_transformed() */
	FRAME_ROLE_COUNT,
};

struct display {
	/* Constant while the thread runs. */
	char name[CONFIG_NAME_SIZE];
	struct module_config config;
	struct geometry geometry; /* as clients see it */
	int event_fd;
	pthread_t thread;
	bool started;

	pthread_mutex_t lock; /* guards the rest, and is never held across a bus */
	pthread_cond_t work_added;
	struct work work;
	struct display_status status;
	bool awaited; /* the loop wants to hear when the posted frame shows */
	struct frame frames[FRAME_ROLE_COUNT];
	struct transform transform; /* that led to FRAME_GLASS */
	uint64_t busy_since_ms;     /* 0 at rest */
};

static inline bool is_transformed(const struct display *display)
{
	return display->config.rotate || display->config.mirror || display->config.drift_ms;
}

/* The thread's body. */
void *worker_run(void *display);
