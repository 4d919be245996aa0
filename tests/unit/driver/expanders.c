/* SPDX-License-Identifier: MIT */
/* An MCP230xx that has lost its registers, or holds anything at all in them. */
#include "rig.h"

#define ROUNDS 400
#define REGISTER_ADDRESSES 0x1b

/* With R/W on the expander, the module can be made to drive the data lines. */
static const char *const setups[] = {
	MT_20S4A "wiring = widehk\n",
	MT_20S4A "wiring = widehk\n" READBACK,
	MT_20S4A "bus = mcp23017\n",
	MT_20S4A "bus = mcp23017\nrs = 0\nrw = !1\ne = 2\ndata = 8, 9, 10, 11\nbacklight = 3\n",
	"model = hd44780\nsize = 40x4\nbus = mcp23017\nrs = 15\nrw = 14\ne = 13, 2\n"
	"data = 12, 11, 1, 0\nbacklight = !6\n",
	MT_12S2 "bus = mcp23017\n",
};

struct watch {
	struct rig *rig;
	uint8_t fought;
	uint64_t deadline_ns;
};

/* The data lines that both the expander and the module drive. */
static uint8_t fought_lines(const struct sim_board *board)
{
	uint8_t fought = 0;

	for (unsigned i = 0; i < sim_board_controllers(board); i++) {
		const struct sim_lines *lines = &board->ports[i].lines;

		fought |= lines->e && lines->rw ? lines->driven : 0;
	}
	return fought;
}

/* A fight that the driver found may last until the deadline, but none may begin. */
static void watch_transfer(void *data)
{
	struct watch *watch = data;
	uint8_t fought = fought_lines(watch->rig->board);

	expect(watch->rig, (fought & ~watch->fought) == 0);
	expect(watch->rig, !fought || watch->rig->clock.now_ns < watch->deadline_ns);
	watch->fought = fought;
}

static void begin_watch(struct watch *watch, struct rig *rig)
{
	*watch = (struct watch){ .rig = rig,
				 .fought = fought_lines(rig->board),
				 .deadline_ns = rig->clock.now_ns + 2 * NS_PER_MS };
	rig->tap.after_transfer = watch_transfer;
	rig->tap.data = watch;
}

/* The pull-ups among these registers also stand in for inputs that float high. */
static void scramble_registers(struct rig *rig)
{
	struct sim_mcp230xx *chip = &rig->board->mcp230xx;
	struct sim_breaches ignored = { 0 };

	for (int i = 0; i < 3 * REGISTER_ADDRESSES; i++) {
		sim_mcp230xx_start(chip);
		sim_mcp230xx_write(chip, rig_random(rig, REGISTER_ADDRESSES), &ignored);
		sim_mcp230xx_write(chip, rig_random(rig, 256), &ignored);
	}
	sim_board_set_pins(rig->board, sim_mcp230xx_pins(chip), rig->clock.now_ns);
}

/* Pins that have moved at random have broken rules, and left the controllers in any state. */
static void forgive(struct rig *rig)
{
	rig->board->breaches = (struct sim_breaches){ 0 };
	for (unsigned i = 0; i < sim_board_controllers(rig->board); i++) {
		sim_board_stray_byte(rig->board, i, false, 0);
	}
}

static void any_registers_are_set_right_without_a_fight(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s", setups[i]);
		struct watch watch;

		rig_start(rig);
		for (int round = 0; round < ROUNDS; round++) {
			rig_change(rig);
			rig_show(rig);
			scramble_registers(rig);
			forgive(rig);
			begin_watch(&watch, rig);
			if (round % 2) {
				rig_start(rig);
			} else {
				rig_repair(rig);
			}
			rig->board->breaches = (struct sim_breaches){ 0 };
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void frames_after_an_unnoticed_reset_start_no_fight(void **state UNUSED)
{
	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s", setups[i]);
		struct watch watch;

		rig_start(rig);
		begin_watch(&watch, rig);
		for (int round = 0; round < ROUNDS / 4; round++) {
			simulator_inject(rig->simulator, SIM_FAULT_BROWNOUT, round);
			for (int frame = 0; frame < 4; frame++) {
				rig_change(rig);
				rig_show(rig);
				expect(rig, rig->board->pins.driven == 0);
			}
			rig_repair(rig);
			expect_frame(rig);
		}
		rig_free(rig);
	}
}

static void only_a_wired_rw_pays_for_that(void **state UNUSED)
{
	static const struct {
		const char *setup;
		int clocks;
	} cases[] = {
		{ MT_20S4A "wiring = adafruit\n", 110 },
		{ MT_20S4A "wiring = widehk\nrw = none\n", 110 },
		{ MT_20S4A "wiring = widehk\n", 110 + 29 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig *rig = rig_new("%si2c_hz = 100000\n", cases[i].setup);

		rig_print(rig, 0, 0, "a");
		rig_start(rig);
		rig_print(rig, 0, 0, "b");
		rig_show(rig);
		rig_print(rig, 7, 1, "c");
		assert_int_equal(rig_show_clocks(rig), cases[i].clocks);
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(any_registers_are_set_right_without_a_fight),
		cmocka_unit_test(frames_after_an_unnoticed_reset_start_no_fight),
		cmocka_unit_test(only_a_wired_rw_pays_for_that),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
