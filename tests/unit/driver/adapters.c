/* SPDX-License-Identifier: MIT */
/* I2C adapters that are limited, shared or silent. */
#include "rig.h"

static const char *const i2c_setups[] = {
	MT_20S4A "bus = pcf8574\n" READBACK,
	MT_20S4A "wiring = widehk\n" READBACK,
	MT_20S4A "bus = mcp23017\n" READBACK,
	MT_12S2 "bus = mcp23017\n",
	MT_12864K,
	SSD1306,
};

static void exercise(struct rig *rig)
{
	rig_draw_noise(rig);
	rig_start(rig);
	for (int i = 0; i < 12; i++) {
		rig_change(rig);
		rig_show(rig);
		expect_frame(rig);
	}
	rig_repair(rig);
	expect_frame(rig);
}

static void limits_are_found_and_remembered(void **state UNUSED)
{
	static const size_t lengths[] = { 2, 3, 4, 7, 8, 33, 60, 255, 0 };

	for (size_t setup = 0; setup < ARRAY_SIZE(i2c_setups); setup++) {
		for (size_t i = 0; i < 3 * ARRAY_SIZE(lengths); i++) {
			struct rig *rig = rig_new("%s", i2c_setups[setup]);

			rig->tap.max_length = lengths[i / 3];
			rig->tap.max_messages = i % 3;
			exercise(rig);
			expect(rig, rig->tap.attempts - rig->tap.transfers <= 14);
			rig_free(rig);
		}
	}
}

static void single_bytes_do_for_a_pcf8574_alone(void **state UNUSED)
{
	for (size_t setup = 0; setup < ARRAY_SIZE(i2c_setups); setup++) {
		struct rig *rig = rig_new("%s", i2c_setups[setup]);

		rig->tap.max_length = 1;
		if (rig->config.bus == BUS_PCF8574) {
			exercise(rig);
		} else {
			assert_int_equal(rig_try_start(rig), -EOPNOTSUPP);
			expect_error(rig, "sim refuses even the shortest transfers");
		}
		rig_free(rig);
	}
}

static void a_shared_adapter_is_held_for_10_ms_at_most(void **state UNUSED)
{
	for (size_t setup = 0; setup < ARRAY_SIZE(i2c_setups); setup++) {
		for (unsigned hz = 25000; hz <= 400000; hz *= 4) {
			struct rig *rig = rig_new("%si2c_hz = %u\n", i2c_setups[setup], hz);

			rig->config.shared_adapter = true;
			exercise(rig);
			expect(rig, rig->tap.longest_clocks * 1000 / hz <= 10);
			/* No message to an MT-12864K is longer than one half of a page. */
			expect(rig, rig->tap.longest_clocks * 1000 / hz >= 5 ||
					    rig->tap.longest_clocks == 632);
			rig_free(rig);
		}
	}
}

/* People slow the bus this far for long wires, or for a sensor that stretches the clock. */
static void a_slow_bus_does_not_time_out(void **state UNUSED)
{
	static const char *const setups[] = { "model = hd44780\nsize = 40x4\nbus = pcf8574\n",
					      MT_12S2 "bus = mcp23017\n", MT_12864K };

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%si2c_hz = 5000\n", setups[i]);

		exercise(rig);
		rig_free(rig);
	}
}

static void an_unknown_clock_may_be_fast_or_slow(void **state UNUSED)
{
	for (size_t setup = 0; setup < ARRAY_SIZE(i2c_setups); setup++) {
		for (unsigned hz = 100000; hz <= 400000; hz *= 4) {
			struct rig *rig = rig_new("%si2c_hz = %u\n", i2c_setups[setup], hz);
			bool more = true;

			rig->config.i2c_hz = 0;
			rig->config.shared_adapter = true;
			rig->tap.hides_clock = true;
			exercise(rig);
			expect(rig, rig->tap.longest_clocks * 1000 / hz <= 10);
			for (unsigned step = 0; more; step++) {
				uint64_t start_ns = rig->clock.now_ns;

				more = rig_repair_step(rig, step);
				expect(rig, rig->clock.now_ns - start_ns <= 15 * NS_PER_MS);
			}
			rig_free(rig);
		}
	}
}

static void the_adapter_may_tell_its_clock(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A PCF8574_100K);

	rig->config.i2c_hz = 0;
	rig_start(rig);
	rig_print(rig, 0, 0, "abcdefghij");
	/* RS rises, and no byte is padding. */
	assert_int_equal(rig_show_clocks(rig), 11 + 9 + 10 * 36);
	rig_free(rig);
}

/* The longest of these waits are slept, and the frames padded with the others fill the queue. */
static void a_slow_clone_gets_its_time(void **state UNUSED)
{
	static const unsigned slownesses[] = { 2, 10, 31, 45 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(slownesses); i++) {
		unsigned slowness = slownesses[i / 2];
		struct rig *rig = rig_new(
			"model = hd44780\nsize = 40x4\nbus = %s\nexec_time = %uus\nclear_time = %uus\n",
			i % 2 ? "pcf8574" : "mcp23017", 53 * slowness, 2160 * slowness);

		rig->board->wiring.slowness = slowness;
		sim_board_power_on(rig->board, rig->clock.now_ns);
		exercise(rig);
		rig_free(rig);
	}
}

static void silence_is_answered_with_where_a_backpack_is(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A PCF8574_100K "address = 0x3f\n");
	uint64_t attempts;
	uint64_t start_ns;

	rig->config.address = 0x27;
	assert_int_equal(rig_try_start(rig), -ENXIO);
	assert_string_equal(rig->error.text,
			    "no answer from 0x27 on sim; a backpack answers at 0x3f");
	for (size_t address = 0; address < I2C_ADDRESS_COUNT; address++) {
		assert_int_equal(rig->tap.bytes_written[address], 0);
	}

	/* A retry is one knock, and says the same. */
	attempts = rig->tap.attempts;
	start_ns = rig->clock.now_ns;
	assert_int_equal(rig_try_start(rig), -ENXIO);
	expect_error(rig, "a backpack answers at 0x3f");
	assert_int_equal(rig->tap.attempts - attempts, 1);
	assert_in_range(rig->clock.now_ns - start_ns, 0, NS_PER_MS);

	rig->tap.answers[0x20] = 1;
	rig->clock.now_ns += 10 * NS_PER_S;
	assert_int_equal(rig_try_start(rig), -ENXIO);
	expect_error(rig, "a backpack answers at 0x20 and at 0x3f");
	rig_free(rig);
}

static void a_neighbour_is_neither_disturbed_nor_mistaken(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K);
	struct rig *absent = rig_new(MT_20S4A "bus = pcf8574\n");
	uint64_t changes;

	rig_draw_noise(rig);
	rig_start(rig);
	changes = rig->board->changes;
	absent->tap.behind = &rig->tap.devices;
	assert_int_equal(rig_try_start(absent), -ENXIO);
	assert_string_equal(absent->error.text,
			    "no answer from 0x27 on sim; check the module's power, SDA and SCL");
	assert_int_equal(rig->board->changes, changes);
	assert_int_equal(rig->tap.reads[0x3c] + rig->tap.reads[0x3d], 0);
	expect_frame(rig);
	rig_free(absent);
	rig_free(rig);
}

static void the_other_jumpers_of_an_mt_12864k_are_named(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_12864K "address = 0x3e\ncontrol_address = 0x3a\n");

	rig_start(rig);
	expect_frame(rig);
	rig->config.address = 0x3c;
	assert_int_equal(rig_try_start(rig), -ENXIO);
	assert_string_equal(
		rig->error.text,
		"no answer from 0x3c on sim; an MT-12864K answers at 0x3e with control_address 0x3a");
	rig_free(rig);
}

static void other_failures_are_named_without_a_scan(void **state UNUSED)
{
	static const struct {
		int status;
		const char *text;
	} cases[] = {
		{ -EBUSY, "a kernel driver owns 0x27 on sim" },
		{ -ETIMEDOUT, "cannot reach 0x27 on sim: " },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct rig *rig = rig_new(MT_20S4A "bus = pcf8574\n");

		rig->tap.answers[0x27] = cases[i].status;
		rig->tap.answer_ns = NS_PER_S;
		assert_int_equal(rig_try_start(rig), cases[i].status);
		expect_error(rig, cases[i].text);
		assert_int_equal(rig->tap.attempts, 1);
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(limits_are_found_and_remembered),
		cmocka_unit_test(single_bytes_do_for_a_pcf8574_alone),
		cmocka_unit_test(a_shared_adapter_is_held_for_10_ms_at_most),
		cmocka_unit_test(a_slow_bus_does_not_time_out),
		cmocka_unit_test(an_unknown_clock_may_be_fast_or_slow),
		cmocka_unit_test(the_adapter_may_tell_its_clock),
		cmocka_unit_test(a_slow_clone_gets_its_time),
		cmocka_unit_test(silence_is_answered_with_where_a_backpack_is),
		cmocka_unit_test(a_neighbour_is_neither_disturbed_nor_mistaken),
		cmocka_unit_test(the_other_jumpers_of_an_mt_12864k_are_named),
		cmocka_unit_test(other_failures_are_named_without_a_scan),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
