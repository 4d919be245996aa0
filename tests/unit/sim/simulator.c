/* SPDX-License-Identifier: MIT */
/* The simulator in the place of the kernel's devices. */
#include <errno.h>

#include "../unit.h"
#include "sim/simulator.h"

static void count(void *data)
{
	++*(unsigned *)data;
}

static void test_a_transfer_takes_its_wire_time_and_is_observed(void **state UNUSED)
{
	const struct model *model = model_find("MT-12864K");
	struct module_config config = {
		.model = model,
		.geometry = model->geometry,
		.bus = BUS_OWN_I2C,
		.address = 0x3c,
		.control_address = 0x3b,
		.i2c_hz = 100000,
	};
	struct i2c_message message = { 0x3c, false, 3, (uint8_t[]){ 0x00, 0xb8, 0x40 } };
	struct test_clock test;
	struct simulator *simulator;
	const struct devices *devices;
	struct i2c_adapter *adapter;
	struct error error;
	unsigned observed = 0;

	test_clock_init(&test);
	simulator = simulator_new(&config, &test.clock);
	simulator_observe(simulator, count, &observed);
	devices = simulator_devices(simulator);
	assert_int_equal(devices->open_i2c(devices, "sim", &adapter, &error), 0);
	test.now_ns = 2 * NS_PER_S;
	assert_int_equal(adapter->ops->transfer(adapter, &message, 1), 0);
	assert_int_equal(test.now_ns, 2 * NS_PER_S + (4 * 9 + 2) * 10 * NS_PER_US);
	assert_int_equal(observed, 2);
	message.address = 0x3e;
	assert_int_equal(adapter->ops->transfer(adapter, &message, 1), -ENXIO);
	adapter->ops->close(adapter);
	simulator_free(simulator);
}

static void test_lines_are_found_by_name_and_held_once(void **state UNUSED)
{
	const struct model *model = model_find("MT-16S2H");
	struct module_config config = {
		.model = model,
		.geometry = model->geometry,
		.rom = model->rom,
		.pins[SIGNAL_E1] = { .wired = true, .name = "LCD_E" },
		.pins[SIGNAL_BACKLIGHT] = { .wired = true, .inverted = true, .name = "LCD_LIGHT" },
	};
	const struct pin pins[] = { config.pins[SIGNAL_BACKLIGHT], config.pins[SIGNAL_E1] };
	struct test_clock test;
	struct simulator *simulator;
	const struct devices *devices;
	struct gpio_lines *lines;
	struct gpio_lines *again;
	struct error error;
	LOCAL_FRAME(glass, &config.geometry);

	test_clock_init(&test);
	simulator = simulator_new(&config, &test.clock);
	devices = simulator_devices(simulator);
	assert_int_equal(devices->request_gpio(devices, "sim", pins, 2, 0, &lines, &error), 0);
	assert_int_equal(devices->request_gpio(devices, "sim", pins, 1, 0, &again, &error), -EBUSY);
	simulator_glass(simulator, &glass);
	assert_int_equal(glass.backlight, BACKLIGHT_ON);
	assert_string_equal(simulator_last_breach(simulator), "");

	test.now_ns += NS_PER_S;
	lines->ops->set(lines, 2);
	lines->ops->set(lines, 0);
	assert_int_equal(simulator_breaches(simulator), 1);
	assert_string_equal(simulator_last_breach(simulator), "E was high too briefly");
	lines->ops->make_input(lines);
	assert_int_equal(lines->ops->set(lines, 0), -EPERM);
	lines->ops->release(lines);
	simulator_free(simulator);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_a_transfer_takes_its_wire_time_and_is_observed),
		cmocka_unit_test(test_lines_are_found_by_name_and_held_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
