/* SPDX-License-Identifier: MIT */
/* Random faults and updates on each model and bus. The glass is right after every repair. */
#include "rig.h"

#define EVENTS 10000
#define TFT_EVENTS 400 /* each repair is a hundred times as many bytes */

struct soak {
	struct rig *rig;
	bool online;
	bool expander_lost;
	unsigned events;
};

/* Only a module that is gone, or a busy flag that is read out of step, makes a call fail. */
static void note_result(struct soak *soak, int status)
{
	struct rig *rig = soak->rig;

	if (status < 0) {
		expect(rig, rig->board->contact == SIM_CONTACT_BROKEN ||
				    (status == -ETIMEDOUT && rig->config.readback));
		soak->online = false;
	}
}

/*
 * An MCP230xx without R/W that lost its power unnoticed takes a frame for writes to all its
 * registers. What its pins then do is one more fault, and harms nothing.
 */
static int show(struct soak *soak)
{
	struct rig *rig = soak->rig;
	struct sim_breaches breaches = rig->board->breaches;
	int status = module_show(rig->module, &rig->frame, &rig->error);

	if (soak->expander_lost) {
		rig->board->breaches = breaches;
		for (unsigned i = 0; i < sim_board_controllers(rig->board); i++) {
			sim_board_stray_byte(rig->board, i, false, 0);
		}
	}
	return status;
}

static void update(struct soak *soak)
{
	struct rig *rig = soak->rig;

	rig_change(rig);
	if (soak->online) {
		note_result(soak, show(soak));
	}
	soak->events++;
}

static void inject(struct soak *soak)
{
	struct rig *rig = soak->rig;
	enum sim_fault fault = rig_random(rig, SIM_FAULT_UNPLUG + 1);

	simulator_inject(rig->simulator, fault, rig_random(rig, UINT32_MAX));
	soak->expander_lost |= fault == SIM_FAULT_BROWNOUT && !rig->config.pins[SIGNAL_RW].wired &&
			       (rig->config.bus == BUS_MCP23008 || rig->config.bus == BUS_MCP23017);
	soak->events++;
}

static void restore_contact(struct rig *rig)
{
	if (rig->board->contact == SIM_CONTACT_GOOD) {
		return;
	}
	if (rig_random(rig, 2)) {
		simulator_inject(rig->simulator, SIM_FAULT_PLUG, rig_random(rig, UINT32_MAX));
	} else {
		sim_board_reconnect(rig->board);
	}
}

/* As the worker does: frames come between the steps, and a failure is met with a new start. */
static void heal(struct soak *soak)
{
	struct rig *rig = soak->rig;
	bool interleaved = rig_random(rig, 2);

	soak->expander_lost = false;
	for (unsigned step = 0; soak->online && rig_repair_step(rig, step); step++) {
		if (interleaved && rig_random(rig, 3) == 0) {
			update(soak);
		}
	}
	if (!soak->online) {
		expect(rig, rig_try_start(rig) == 0);
		soak->online = true;
	}
}

static void every_repair_makes_the_glass_right(void **state UNUSED)
{
	for (const char *const *setup = rig_setups; *setup; setup++) {
		struct soak soak = { .rig = rig_new("%s", *setup), .online = true };
		struct rig *rig = soak.rig;

		rig->seed = setup - rig_setups;
		rig_start(rig);
		while (soak.events < (rig->frame.colors ? TFT_EVENTS : EVENTS)) {
			for (int left = 1 + rig_random(rig, 6); left > 0; left--) {
				(rig_random(rig, 2) ? inject : update)(&soak);
			}
			restore_contact(rig);
			heal(&soak);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_repair_makes_the_glass_right),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
