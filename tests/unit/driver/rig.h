/* SPDX-License-Identifier: MIT */
/* A driver wired to a simulated module, on a clock that only waiting moves. */
#pragma once

#include "../unit.h"
#include "common/sim/board.h"
#include "driver/module.h"
#include "sim/simulator.h"
#include "tap.h"

/* Setups are the lines of a [display] section, without the device. */
#define PCF8574_100K "bus = pcf8574\ni2c_hz = 100000\n"
#define MT_20S4A "model = MT-20S4A\n"
#define MT_12S2 "model = MT-12S2\n"
#define MT_12864K "model = MT-12864K\n"
#define SSD1306 "model = ssd1306\n"
#define GPIO_8_BITS "bus = gpio\ndata = 0, 1, 2, 3, 4, 5, 6, 7\n"
#define READBACK "readback = yes\n"

/* Each model and each bus at least once, with I2C at 100 kHz. NULL-terminated. */
extern const char *const rig_setups[];

struct rig {
	char setup[256];
	struct module_config config; /* the driver's, which a test may change before it starts */
	struct test_clock clock;
	struct simulator *simulator;
	struct sim_board *board;
	struct tap tap;
	struct module *module;
	struct frame frame;
	struct error error;
	uint64_t seed;
};

/* Starts nothing. The frame is blank and lit. */
struct rig *rig_new(const char *format, ...) PRINTF_LIKE(1, 2);

/* Fails the test if any rule was broken. */
void rig_free(struct rig *rig);

/* For a module that was miswired, and so could not keep the rules. */
void rig_discard(struct rig *rig);

/* Each of these fails the test unless the driver succeeds. Starting makes a new driver. */
void rig_start(struct rig *rig);
void rig_show(struct rig *rig);
void rig_repair(struct rig *rig);
bool rig_repair_step(struct rig *rig, unsigned step);

int rig_try_start(struct rig *rig);

/* Shows the frame, and returns the I2C clocks that it took. */
uint64_t rig_show_clocks(struct rig *rig);

uint32_t rig_random(struct rig *rig, uint32_t bound);
void rig_print(struct rig *rig, int x, int y, const char *text);

void rig_paint(struct rig *rig, struct area area, struct color_pair pair);

/* Fills the frame with noise that the module can show exactly. */
void rig_draw_noise(struct rig *rig);

/* Moves the dots up, or down for a negative count, and fills in noise. */
void rig_scroll(struct rig *rig, int dots);

/* Makes some change to the frame, small or large, of picture or of settings. */
void rig_change(struct rig *rig);

/* The simulated glass shows the frame, and the driver knows it. */
void expect_frame(struct rig *rig);

void expect_error(const struct rig *rig, const char *part);

/* Like assert_true(), naming the setup. */
#define expect(rig, condition)                                                                     \
	do {                                                                                       \
		if (!(condition)) {                                                                \
			fail_msg("not %s, with:\n%s", #condition, (rig)->setup);                   \
		}                                                                                  \
	} while (0)
