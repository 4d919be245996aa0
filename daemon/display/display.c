/* SPDX-License-Identifier: MIT */
#include "display/display.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/parse.h"
#include "display/mailbox.h"
#include "driver/module.h"
#include "sim/simulator.h"
#include "text/recognize.h"

struct display *display_new(const char *name, const struct module_config *config, int event_fd)
{
	struct display *display = calloc(1, sizeof(*display));
	pthread_condattr_t attributes;

	if (!display) {
		return NULL;
	}
	snprintf(display->name, sizeof(display->name), "%s", name);
	memcpy(&display->config, config, sizeof(*config));
	if (!config->simulated) {
		module_measure(&display->config, &kernel_devices);
	}
	display->geometry = geometry_rotated(&display->config.geometry, config->rotate);
	display->event_fd = event_fd;
	pthread_mutex_init(&display->lock, NULL);
	pthread_condattr_init(&attributes);
	pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
	pthread_cond_init(&display->work_added, &attributes);
	pthread_condattr_destroy(&attributes);

	/* What dots spell is worked out only for a dump, so the glass's frames keep no cells. */
	struct geometry on_glass = display->config.geometry;

	on_glass.cols = on_glass.dots ? 0 : on_glass.cols;
	for (size_t i = 0; i < (is_transformed(display) ? FRAME_ROLE_COUNT : FRAME_TRANSFORMED);
	     i++) {
		if (frame_init(&display->frames[i],
			       i < FRAME_GLASS ? &display->geometry : &on_glass) < 0) {
			display_free(display);
			return NULL;
		}
	}
	return display;
}

int display_start(struct display *display)
{
	sigset_t all;
	sigset_t before;

	if (display->started) {
		return 0;
	}
	/* Signals belong to the loop, and must not cut a transfer short. */
	sigfillset(&all);
	pthread_sigmask(SIG_SETMASK, &all, &before);
	int result = -pthread_create(&display->thread, NULL, worker_run, display);

	pthread_sigmask(SIG_SETMASK, &before, NULL);
	display->started = result == 0;
	return result;
}

static void signal_worker(struct display *display)
{
	pthread_mutex_unlock(&display->lock);
	pthread_cond_signal(&display->work_added);
}

void display_stop(struct display *display, const struct frame *last)
{
	pthread_mutex_lock(&display->lock);
	if (last) {
		frame_copy(&display->frames[FRAME_POSTED], last);
		display->work.has_frame = true;
	}
	display->work.stop = true;
	display->status.finished |= !display->started;
	signal_worker(display);
}

void display_free(struct display *display)
{
	if (display->started) {
		display_stop(display, NULL);
		pthread_join(display->thread, NULL);
	}
	for (size_t i = 0; i < FRAME_ROLE_COUNT; i++) {
		frame_finish(&display->frames[i]);
	}
	pthread_cond_destroy(&display->work_added);
	pthread_mutex_destroy(&display->lock);
	free(display);
}

const char *display_name(const struct display *display)
{
	return display->name;
}

const struct geometry *display_geometry(const struct display *display)
{
	return &display->geometry;
}

void display_post(struct display *display, const struct frame *frame, uint64_t ticket, bool awaited)
{
	pthread_mutex_lock(&display->lock);
	frame_copy(&display->frames[FRAME_POSTED], frame);
	display->work.has_frame = true;
	display->work.frame_ticket = ticket;
	display->awaited = awaited;
	signal_worker(display);
}

void display_await(struct display *display)
{
	pthread_mutex_lock(&display->lock);
	display->awaited = true;
	pthread_mutex_unlock(&display->lock);
}

void display_repair(struct display *display, uint64_t ticket)
{
	pthread_mutex_lock(&display->lock);
	display->work.repair = true;
	display->work.task_ticket = ticket;
	signal_worker(display);
}

void display_inject(struct display *display, int fault, uint64_t seed, uint64_t ticket)
{
	struct work *work = &display->work;

	pthread_mutex_lock(&display->lock);
	work->faults[work->fault_count].kind = fault;
	work->faults[work->fault_count++].seed = seed;
	work->task_ticket = ticket;
	signal_worker(display);
}

size_t display_room_for_faults(struct display *display)
{
	pthread_mutex_lock(&display->lock);
	size_t room = MAX_WAITING_FAULTS - display->work.fault_count;

	pthread_mutex_unlock(&display->lock);
	return room;
}

void display_share_adapter(struct display *display, bool shared)
{
	pthread_mutex_lock(&display->lock);
	display->work.shared_adapter = shared;
	pthread_mutex_unlock(&display->lock);
}

int display_find_fault(const char *name, struct error *error)
{
	int fault = parse_choice(name, sim_fault_names);
	char names[80];

	if (fault < 0) {
		return error_set(error, -ERANGE, "a fault is %s",
				 list_choices(sim_fault_names, names, sizeof(names)));
	}
	return fault;
}

void display_status(struct display *display, struct display_status *status)
{
	pthread_mutex_lock(&display->lock);
	*status = display->status;
	pthread_mutex_unlock(&display->lock);
}

void display_glass(struct display *display, struct frame *glass)
{
	pthread_mutex_lock(&display->lock);
	if (is_transformed(display)) {
		frame_copy(glass, &display->frames[FRAME_SENT]);
		transform_undo(display->transform, &display->frames[FRAME_GLASS], glass);
	} else {
		frame_copy(glass, &display->frames[FRAME_GLASS]);
	}
	if (glass->colors && glass->power) {
		raster_recognize(&display->config.raster, glass, &display->frames[FRAME_SENT]);
	}
	recognize_cells(glass, &display->frames[FRAME_SENT], &display->geometry);
	pthread_mutex_unlock(&display->lock);
}

uint64_t display_busy_ms(struct display *display)
{
	pthread_mutex_lock(&display->lock);
	uint64_t since_ms = display->busy_since_ms;

	pthread_mutex_unlock(&display->lock);
	return since_ms ? clock_monotonic_ms() - since_ms : 0;
}
