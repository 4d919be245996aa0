/* SPDX-License-Identifier: MIT */
#include <stdio.h>
#include <sys/eventfd.h>

#include "base/log.h"
#include "display/mailbox.h"
#include "driver/module.h"
#include "sim/simulator.h"

#define FIRST_RETRY_MS 100
#define RETRY_MS 500
#define NO_DEADLINE UINT64_MAX

/* A repair that is due within this share of its interval follows a frame, and needs no waking. */
#define EARLY_REPAIR_SHARE 10

/* A loose contact can fail many times a second, so only so many outages a minute are logged. */
#define LOGGED_OUTAGES 5
#define OUTAGE_WINDOW_MS 60000

struct worker {
	struct display *display;
	struct clock clock;
	struct simulator *simulator;
	struct module *module;

	struct frame *frame; /* the newest */
	struct display_status status;
	uint64_t due_ms;  /* of the next attempt to start, or the next repair */
	uint64_t poll_ms; /* of the next look at the buttons */

	struct transform transform;
	uint64_t
		drift_due_ms; /* when the picture next moves, or NO_DEADLINE while it is not seen */

	bool repairing;
	unsigned repair_step;
	bool repair_wanted;
	uint64_t task_ticket;   /* the latest that was taken */
	uint64_t repair_ticket; /* the latest that the running repair answers */

	uint64_t window_start_ms;
	unsigned outages;
};

static void schedule_repair(struct worker *worker)
{
	unsigned refresh_ms = worker->display->config.refresh_ms;

	worker->repairing = false;
	worker->due_ms = refresh_ms ? clock_monotonic_ms() + refresh_ms : NO_DEADLINE;
}

static void log_outage(struct worker *worker, uint64_t now_ms)
{
	const char *name = worker->display->name;

	if (worker->outages == 0 || now_ms - worker->window_start_ms > OUTAGE_WINDOW_MS) {
		worker->window_start_ms = now_ms;
		worker->outages = 0;
	}
	if (++worker->outages <= LOGGED_OUTAGES) {
		log_line("%s: %s. Retrying.", name, worker->status.reason.text);
	} else if (worker->outages == LOGGED_OUTAGES + 1) {
		log_line("%s: keeps failing; check its wires. Not logging that for a minute.",
			 name);
	}
}

static void go_offline(struct worker *worker, int result, const struct error *error)
{
	struct display_status *status = &worker->status;
	bool fresh = status->online || !status->attempted;
	uint64_t now_ms = clock_monotonic_ms();

	status->online = false;
	status->resized = result == MODULE_RESIZED;
	status->errors++;
	status->reason = *error;
	buttons_update(&status->buttons, -EIO);
	worker->repairing = false;
	worker->repair_wanted = false;
	worker->drift_due_ms = NO_DEADLINE;
	worker->due_ms = now_ms + (fresh ? FIRST_RETRY_MS : RETRY_MS);
	if (fresh) {
		log_outage(worker, now_ms);
	}
}

static int make_module(struct worker *worker, struct error *error)
{
	const struct module_config *config = &worker->display->config;

	if (config->simulated && !worker->simulator) {
		worker->simulator = simulator_new(config, &worker->clock);
	}
	if (!worker->module && (worker->simulator || !config->simulated)) {
		worker->module = module_new(config,
					    worker->simulator ? simulator_devices(worker->simulator)
							      : &kernel_devices,
					    &worker->clock);
	}
	return worker->module ? 0 : error_no_memory(error);
}

/* The newest frame as the driver is to show it. Only a picture that is lit drifts. */
static const struct frame *place_frame(struct worker *worker)
{
	struct display *display = worker->display;
	uint64_t now_ms = clock_monotonic_ms();

	if (!is_transformed(display)) {
		return worker->frame;
	}
	if (!display->config.drift_ms || worker->frame->backlight == BACKLIGHT_OFF) {
		worker->drift_due_ms = NO_DEADLINE;
	} else if (now_ms >= worker->drift_due_ms || worker->drift_due_ms == NO_DEADLINE) {
		worker->transform.drifts += now_ms >= worker->drift_due_ms;
		worker->drift_due_ms = now_ms + display->config.drift_ms;
	}
	transform_apply(worker->transform, worker->frame, &display->frames[FRAME_TRANSFORMED]);
	return &display->frames[FRAME_TRANSFORMED];
}

/* A start-up restores everything, so it stands for a repair too. */
static void start(struct worker *worker)
{
	struct error error;
	int result = make_module(worker, &error);

	if (result == 0) {
		result = module_start(worker->module, place_frame(worker), &error);
	}
	if (result < 0) {
		go_offline(worker, result, &error);
	} else {
		if (worker->status.attempted && !worker->status.online &&
		    worker->outages <= LOGGED_OUTAGES) {
			log_line("%s: back online.", worker->display->name);
		}
		worker->status.online = true;
		worker->status.resized = false;
		worker->status.frames++;
		schedule_repair(worker);
	}
	worker->status.attempted = true;
	worker->repair_wanted = false;
}

static void show(struct worker *worker)
{
	struct error error;
	int result = module_show(worker->module, place_frame(worker), &error);

	if (result < 0) {
		go_offline(worker, result, &error);
		return;
	}
	uint64_t now_ms = clock_monotonic_ms();

	worker->status.frames++;
	if (now_ms + worker->display->config.refresh_ms / EARLY_REPAIR_SHARE >= worker->due_ms) {
		worker->due_ms = now_ms;
	}
}

static bool repair_due(const struct worker *worker)
{
	return worker->status.online && (worker->repairing || worker->repair_wanted ||
					 clock_monotonic_ms() >= worker->due_ms);
}

static void repair_a_little(struct worker *worker)
{
	struct error error;

	/* A repair that was asked for may blink, if nothing less restores everything. */
	if (worker->repair_wanted && worker->display->config.model->controller->partial_repair) {
		start(worker);
		worker->status.repairs += worker->status.online;
		return;
	}
	if (!worker->repairing) {
		worker->repairing = true;
		worker->repair_wanted = false;
		worker->repair_step = 0;
		worker->repair_ticket = worker->task_ticket;
	}
	int result = module_repair(worker->module, worker->repair_step++, &error);

	if (result == -ERESTART) {
		start(worker);
	} else if (result < 0) {
		go_offline(worker, result, &error);
	} else if (result == 0) {
		worker->status.repairs++;
		worker->status.task_ticket = worker->repair_ticket;
		schedule_repair(worker);
	}
}

static bool polls(const struct worker *worker)
{
	return worker->status.online && worker->display->config.buttons && !worker->simulator;
}

/* Returns whether there is something to tell the loop. */
static bool poll_buttons(struct worker *worker)
{
	uint64_t move_count = worker->status.buttons.move_count;
	struct error error;

	if (!polls(worker) || clock_monotonic_ms() < worker->poll_ms) {
		return false;
	}
	int reading = module_read_buttons(worker->module, &error);

	worker->poll_ms = clock_monotonic_ms() + BUTTON_POLL_MS;
	buttons_update(&worker->status.buttons, reading);
	if (reading < 0) {
		go_offline(worker, reading, &error);
	}
	return reading < 0 || worker->status.buttons.move_count != move_count;
}

static bool has_work(const struct worker *worker)
{
	const struct work *work = &worker->display->work;

	/* Tasks wait for the first frame: the module must start with the right backlight. */
	return work->has_frame || work->stop ||
	       (worker->status.attempted && work->task_ticket != worker->task_ticket);
}

static struct work take_work(struct worker *worker)
{
	struct display *display = worker->display;
	uint64_t poll_ms = polls(worker) ? worker->poll_ms : NO_DEADLINE;
	uint64_t due_ms = MIN(MIN(worker->due_ms, worker->drift_due_ms), poll_ms);

	pthread_mutex_lock(&display->lock);
	display->busy_since_ms = 0;
	while (!has_work(worker) && !repair_due(worker) && clock_monotonic_ms() < due_ms) {
		if (due_ms == NO_DEADLINE) {
			pthread_cond_wait(&display->work_added, &display->lock);
		} else {
			struct timespec due = { due_ms / 1000, due_ms % 1000 * NS_PER_MS };

			pthread_cond_timedwait(&display->work_added, &display->lock, &due);
		}
	}
	struct work work = display->work;

	if (work.has_frame) {
		frame_copy(worker->frame, &display->frames[FRAME_POSTED]);
	}
	display->config.shared_adapter = work.shared_adapter;
	display->work.has_frame = false;
	display->work.repair = false;
	display->work.fault_count = 0;
	display->busy_since_ms = clock_monotonic_ms();
	pthread_mutex_unlock(&display->lock);
	return work;
}

/* Whether the loop would learn nothing but that there is another picture on the glass. */
static bool is_routine(const struct display_status *status, const struct display_status *before)
{
	return status->online && before->online && status->task_ticket == before->task_ticket &&
	       status->buttons.move_count == before->buttons.move_count;
}

static void publish(struct worker *worker)
{
	struct display *display = worker->display;
	struct display_status *status = &worker->status;
	struct frame *glass = &display->frames[FRAME_NEXT_GLASS];

	if (!worker->repairing && !worker->repair_wanted) {
		status->task_ticket = worker->task_ticket;
	}
	if (worker->module) {
		status->bus = module_counters(worker->module);
	}
	if (worker->simulator) {
		simulator_glass(worker->simulator, glass);
		status->timing_faults = simulator_breaches(worker->simulator);
		snprintf(status->last_timing_fault, sizeof(status->last_timing_fault), "%s",
			 simulator_last_breach(worker->simulator));
	} else if (status->online) {
		module_glass(worker->module, glass);
	}
	/* Only this thread writes the published glass. */
	status->glass_number += !frame_equal(glass, &display->frames[FRAME_GLASS]);

	pthread_mutex_lock(&display->lock);
	bool wakes_loop = display->awaited || !is_routine(status, &display->status);

	display->status = *status;
	display->transform = worker->transform;
	frame_copy(&display->frames[FRAME_GLASS], glass);
	if (status->online) {
		frame_copy(&display->frames[FRAME_SENT], worker->frame);
	}
	pthread_mutex_unlock(&display->lock);
	if (wakes_loop) {
		eventfd_write(display->event_fd, 1);
	}
}

static void do_work(struct worker *worker, const struct work *work)
{
	bool task = work->task_ticket != worker->task_ticket;
	bool has_frame = work->has_frame;

	if (!worker->status.attempted && !has_frame) {
		return;
	}
	if (!worker->status.attempted) {
		start(worker);
		has_frame = false;
	}
	for (size_t i = 0; worker->simulator && i < work->fault_count; i++) {
		simulator_inject(worker->simulator, work->faults[i].kind, work->faults[i].seed);
	}
	worker->repair_wanted |= work->repair;
	if (worker->status.online && (has_frame || clock_monotonic_ms() >= worker->drift_due_ms)) {
		show(worker);
	} else if (!worker->status.online &&
		   (task || work->stop || clock_monotonic_ms() >= worker->due_ms)) {
		start(worker);
	}
	worker->task_ticket = work->task_ticket;
	worker->status.frame_ticket = work->frame_ticket;
}

void *worker_run(void *data)
{
	struct display *display = data;
	struct worker worker = {
		.display = display,
		.frame = &display->frames[FRAME_TAKEN],
		.due_ms = NO_DEADLINE,
		.transform = { .degrees = display->config.rotate,
			       .mirror = display->config.mirror },
		.drift_due_ms = NO_DEADLINE,
	};

	clock_init_real(&worker.clock);
	for (;;) {
		struct work work = take_work(&worker);
		/* Neither a look at the buttons nor a repair that is under way wakes the loop. */
		bool has_news = work.has_frame || work.task_ticket != worker.task_ticket ||
				!(polls(&worker) || worker.repairing);

		do_work(&worker, &work);
		if (work.stop) {
			break;
		}
		/* Frames and the steps of a repair take turns, so that neither starves. */
		if (repair_due(&worker)) {
			if (work.has_frame) {
				publish(&worker);
			}
			repair_a_little(&worker);
			has_news = !worker.repairing;
		}
		if (poll_buttons(&worker) || has_news) {
			publish(&worker);
		}
	}
	if (worker.module) {
		module_free(worker.module);
	}
	if (worker.simulator) {
		simulator_free(worker.simulator);
	}
	worker.module = NULL;
	worker.simulator = NULL;
	worker.status.online = false;
	worker.status.finished = true;
	publish(&worker);
	return NULL;
}
