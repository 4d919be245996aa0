/* SPDX-License-Identifier: MIT */
/*
 * A display: one module and the thread that drives it. Frames go in through a mailbox where the
 * newest wins, and no call here waits for a bus but display_free().
 */
#pragma once

#include "base/error.h"
#include "bus/context.h"
#include "display/buttons.h"

#define MAX_WAITING_FAULTS 16

struct display;

/* A ticket is any rising number. It comes back here when what it was given with is done. */
struct display_status {
	bool attempted; /* the first start-up is over, for better or worse */
	bool online;
	bool resized;  /* the device has another size now, and wants a new display */
	bool finished; /* the thread has ended and released the device */
	uint64_t frame_ticket;
	uint64_t task_ticket;
	uint64_t glass_number; /* rises when the glass changes */

	uint64_t frames;
	uint64_t errors;
	uint64_t repairs;
	struct bus_counters bus;
	uint64_t timing_faults;
	char last_timing_fault[128];
	struct buttons buttons;
	struct error reason; /* while offline */
};

/*
 * `event_fd` is an eventfd, which is signalled when the status changes, unless only by a frame that
 * is not awaited. NULL without memory.
 */
struct display *display_new(const char *name, const struct module_config *config, int event_fd);

/* Starts the thread. It leaves the module alone until the first frame comes. */
int display_start(struct display *display);

/* Ends the thread, once it has shown `last` unless that is NULL. */
void display_stop(struct display *display, const struct frame *last);

/* Waits for the thread to end. */
void display_free(struct display *display);

const char *display_name(const struct display *display);

/* Of the frames that go in and come out: after `rotate`, and a frame buffer's as it was found.
 */
const struct geometry *display_geometry(const struct display *display);

void display_post(struct display *display, const struct frame *frame, uint64_t ticket,
		  bool awaited);

/* Makes the last frame an awaited one, which is too late if it already shows. */
void display_await(struct display *display);

/* The two tasks. While offline, each is followed by an attempt to start. */
void display_repair(struct display *display, uint64_t ticket);
void display_inject(struct display *display, int fault, uint64_t seed, uint64_t ticket);

/* How many more faults may be injected now. */
size_t display_room_for_faults(struct display *display);

/* A neighbour has come to the module's I2C adapter, or has gone. That needs no restart. */
void display_share_adapter(struct display *display, bool shared);

/* The number of a fault that a simulated module can suffer, or -ERANGE. */
int display_find_fault(const char *name, struct error *error);

void display_status(struct display *display, struct display_status *status);

/* What the glass shows, as recognize_cells() leaves it. */
void display_glass(struct display *display, struct frame *glass);

/* How long the thread has been at its present piece of work; 0 at rest. */
uint64_t display_busy_ms(struct display *display);
