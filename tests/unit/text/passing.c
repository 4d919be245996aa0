/* SPDX-License-Identifier: MIT */
/* Random frames through the real driver, with the simulated glass checked after every write. */
#include <stdio.h>

#include "config/config.h"
#include "driver/module.h"
#include "frames.h"
#include "sim/simulator.h"
#include "text/charmap.h"

#define FRAMES 400

struct bench {
	struct test_clock clock;
	const struct module_config *config;
	struct simulator *simulator;
	size_t cell_count;
	struct frame before;
	struct frame wanted;
	int writes;
	int shortages;
};

static void check_glass(void *data)
{
	struct bench *bench = data;
	LOCAL_FRAME(glass, &bench->config->geometry);

	simulator_glass(bench->simulator, &glass);
	frames_expect_no_wrong_glyph(glass.cells, bench->before.cells, bench->wanted.cells,
				     bench->cell_count);
	bench->writes++;
}

/* Each controller has its own slots, so each part of the glass is judged alone. */
static void show_random_frame(struct bench *bench, struct module *module, uint64_t *seed)
{
	size_t part = MIN(bench->cell_count, CHARMAP_MAX_CELLS);
	size_t slot_count = bench->config->tall_font ? 4 : 8;
	LOCAL_FRAME(glass, &bench->config->geometry);
	struct error error;

	for (size_t first = 0; first < bench->cell_count; first += part) {
		frames_mutate(&bench->wanted.cells[first], part, seed);
	}
	simulator_glass(bench->simulator, &bench->before);
	assert_int_equal(module_show(module, &bench->wanted, &error), 0);
	simulator_glass(bench->simulator, &glass);
	for (size_t first = 0; first < bench->cell_count; first += part) {
		const struct cell *wanted = &bench->wanted.cells[first];

		if (frames_patterns_needed(wanted, part, bench->config->rom) <= slot_count) {
			frames_expect_exact(&glass.cells[first], wanted, part);
		} else {
			bench->shortages++;
		}
	}
}

static void run_frames(const char *keys)
{
	struct bench bench = { 0 };
	struct config *config;
	struct error error;
	char text[512];
	uint64_t seed = strlen(keys);

	snprintf(text, sizeof(text), "[display d]\ndevice = sim\n%s", keys);
	if (config_parse("test.conf", text, strlen(text), false, &config, &error) < 0) {
		fail_msg("%s", error.text);
	}
	test_clock_init(&bench.clock);
	bench.config = &config->displays[0].module;
	bench.cell_count = bench.config->geometry.cols * bench.config->geometry.rows;
	bench.before = new_frame(&bench.config->geometry);
	bench.wanted = new_frame(&bench.config->geometry);
	bench.wanted.power = true;
	bench.wanted.backlight = BACKLIGHT_ON;
	bench.simulator = simulator_new(bench.config, &bench.clock.clock);
	for (size_t i = 0; i < bench.cell_count; i++) {
		bench.wanted.cells[i].ch = ' ';
	}
	struct module *module =
		module_new(bench.config, simulator_devices(bench.simulator), &bench.clock.clock);

	assert_int_equal(module_start(module, &bench.wanted, &error), 0);
	simulator_observe(bench.simulator, check_glass, &bench);
	for (int frame = 0; frame < FRAMES; frame++) {
		show_random_frame(&bench, module, &seed);
	}
	assert_true(bench.writes > FRAMES * 5);
	assert_true(bench.shortages > FRAMES / 10);
	assert_string_equal(simulator_last_breach(bench.simulator), "");

	frame_finish(&bench.before);
	frame_finish(&bench.wanted);
	module_free(module);
	simulator_free(bench.simulator);
	config_free(config);
}

static void melt_20x4_on_a_backpack(void **state UNUSED)
{
	run_frames("model = MT-20S4A\nbus = pcf8574\n");
}

static void melt_20x4_on_eight_lines(void **state UNUSED)
{
	run_frames("model = MT-20S4A\nbus = gpio\nrs = 8\ne = 9\ndata = 0,1,2,3,4,5,6,7\n");
}

static void a00_20x4(void **state UNUSED)
{
	run_frames("model = hd44780\nsize = 20x4\nrom = a00\nbus = pcf8574\n");
}

static void a02_20x4(void **state UNUSED)
{
	run_frames("model = hd44780\nsize = 20x4\nrom = a02\nbus = pcf8574\n");
}

static void two_controllers_of_a_40x4(void **state UNUSED)
{
	run_frames("model = hd44780\nsize = 40x4\nbus = gpio\nrs = 4\ne = 5,6\ndata = 0,1,2,3\n");
}

static void four_slots_of_the_5x10_font(void **state UNUSED)
{
	run_frames("model = hd44780\nsize = 20x1\nfont = 5x10\nbus = pcf8574\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(melt_20x4_on_a_backpack),
		cmocka_unit_test(melt_20x4_on_eight_lines),
		cmocka_unit_test(a00_20x4),
		cmocka_unit_test(a02_20x4),
		cmocka_unit_test(two_controllers_of_a_40x4),
		cmocka_unit_test(four_slots_of_the_5x10_font),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
