/* SPDX-License-Identifier: MIT */
/* lcdmuxd --probe, on a simulated adapter. */
#include <stdlib.h>
#include <string.h>

#include "config/config.h"
#include "driver/probe.h"
#include "rig.h"

struct report {
	int result;
	char text[4096];
	size_t display_count;
	struct module_config first;
};

/* All that is printed must load as a configuration. */
static struct report probe(struct rig *rig, int address)
{
	struct report report = { 0 };
	FILE *out = fmemopen(report.text, sizeof(report.text) - 1, "w");
	struct config *config;
	struct error error;

	assert_non_null(out);
	report.result = probe_adapter(&rig->tap.devices, &rig->clock.clock, "/dev/i2c-1", address,
				      out, &rig->error);
	fclose(out);
	if (config_parse("report", report.text, strlen(report.text), false, &config, &error) < 0) {
		fail_msg("%s in:\n%s", error.text, report.text);
	}
	report.display_count = config->display_count;
	if (config->display_count > 0) {
		report.first = config->displays->module;
	}
	config_free(config);
	return report;
}

static void expect_writes_only_to(const struct rig *rig, int allowed)
{
	for (int address = 0; address < I2C_ADDRESS_COUNT; address++) {
		bool ours = (address >= 0x20 && address <= 0x27) ||
			    (address >= 0x38 && address <= 0x3f);

		assert_true(address == allowed || rig->tap.bytes_written[address] == 0);
		assert_true(ours || rig->tap.reads[address] == 0);
	}
}

static void backpacks_are_found_without_a_write(void **state UNUSED)
{
	for (int refuses_empty = 0; refuses_empty <= 1; refuses_empty++) {
		struct rig *rig = rig_new(MT_20S4A "bus = pcf8574\naddress = 0x3f\n");
		struct report report;

		rig->tap.refuses_empty = refuses_empty;
		rig->tap.answers[0x21] = 1;
		rig->tap.answers[0x22] = -EBUSY;
		rig->tap.answers[0x50] = 1;
		report = probe(rig, -1);
		assert_int_equal(report.result, 2);
		assert_int_equal(report.display_count, 2);
		assert_int_equal(report.first.address, 0x21);
		assert_string_equal(report.first.device, "/dev/i2c-1");
		assert_non_null(strstr(report.text, "address = 0x3f\n"));
		assert_non_null(strstr(report.text, "0x22 belongs to a kernel driver"));
		expect_writes_only_to(rig, -1);
		rig_free(rig);
	}
}

static void an_mt_12864k_is_one_display_with_any_jumpers(void **state UNUSED)
{
	for (int jumpers = 0; jumpers < 4; jumpers++) {
		struct rig *rig = rig_new(MT_12864K "address = %d\ncontrol_address = %d\n",
					  0x3c + (jumpers & 2), 0x3a + (jumpers & 1));
		struct report report = probe(rig, -1);
		LOCAL_FRAME(glass, &rig->config.geometry);

		assert_int_equal(report.result, 3);
		assert_int_equal(report.display_count, 1);
		assert_ptr_equal(report.first.model, rig->config.model);
		assert_int_equal(report.first.address, rig->config.address);
		assert_int_equal(report.first.control_address, rig->config.control_address);
		expect_writes_only_to(rig, -1);

		assert_int_equal(probe(rig, rig->config.address).result, 3);
		simulator_glass(rig->simulator, &glass);
		assert_int_equal(column_of(glass.dots, 0), UINT64_C(0x00ff00ff00ff00ff));
		assert_int_equal(column_of(glass.dots, 127), UINT64_C(0xff00ff00ff00ff00));
		rig_free(rig);
	}
}

static void a_lone_chip_at_an_oleds_address_is_offered_as_one(void **state UNUSED)
{
	for (int i = 0; i < 4; i++) {
		struct rig *rig = rig_new("model = %s\naddress = %d\n",
					  i & 2 ? "sh1106" : "ssd1306", 0x3c + i % 2);
		struct report report = probe(rig, -1);
		LOCAL_FRAME(glass, &rig->config.geometry);

		assert_int_equal(report.result, 1);
		assert_ptr_equal(report.first.model, rig->config.model);
		assert_int_equal(report.first.address, rig->config.address);
		assert_int_not_equal(report.first.drift_ms, 0);
		assert_non_null(strstr(report.text,
				       i & 2 ? "\n#model = ssd1306\n" : "\n#model = sh1106\n"));
		assert_non_null(strstr(report.text, "#backlight_timeout = "));
		expect_writes_only_to(rig, -1);

		assert_ptr_equal(probe(rig, rig->config.address).first.model, rig->config.model);
		simulator_glass(rig->simulator, &glass);
		assert_int_equal(bitmap_row(&glass.dots, 0)[0], 0xff);
		assert_int_equal(bitmap_row(&glass.dots, 63)[0], 0x00);
		assert_int_equal(bitmap_row(&glass.dots, 63)[15], 0xff);
		rig_free(rig);
	}
}

static void no_status_is_read_beside_what_may_be_a_register(void **state UNUSED)
{
	struct rig *rig = rig_new("model = sh1106\n");

	rig->tap.answers[0x3b] = 1;
	assert_non_null(strstr(probe(rig, -1).text, "\nmodel = ssd1306\n#model = sh1106\n"));
	assert_int_equal(rig->tap.reads[0x3c], 0);
	rig_free(rig);
}

static void a_backpack_at_an_oleds_address_is_told_apart_once_named(void **state UNUSED)
{
	struct rig *rig = rig_new("model = hd44780\nsize = 16x2\nbus = pcf8574\naddress = 0x3c\n");
	LOCAL_FRAME(glass, &rig->config.geometry);

	assert_non_null(strstr(probe(rig, -1).text, "or else a backpack"));
	assert_int_equal(probe(rig, 0x3c).first.bus, BUS_PCF8574);
	simulator_glass(rig->simulator, &glass);
	assert_int_equal(glass.cells[10].ch, 'c');
	rig_free(rig);
}

static void a_named_address_is_identified_and_greeted(void **state UNUSED)
{
	static const char *const buses[] = { "pcf8574", "mcp23008", "mcp23017" };
	static const char greeting[] = "lcdmux 0x24 ";

	for (size_t i = 0; i < 2 * ARRAY_SIZE(buses); i++) {
		struct rig *rig = rig_new(
			"model = hd44780\nsize = 20x4\nbus = %s\naddress = 0x24\n", buses[i / 2]);
		struct report report;
		LOCAL_FRAME(glass, &rig->config.geometry);

		/* Fresh from power, or as a daemon left it. */
		if (i % 2) {
			rig_start(rig);
		}
		rig->tap.answers[0x25] = 1;
		report = probe(rig, 0x24);
		assert_int_equal(report.result, 2);
		assert_int_equal(report.first.bus, rig->config.bus);
		simulator_glass(rig->simulator, &glass);
		for (size_t cell = 0; cell < strlen(greeting); cell++) {
			assert_int_equal(glass.cells[cell].ch, greeting[cell]);
		}
		expect_writes_only_to(rig, 0x24);
		rig_free(rig);
	}
}

static void silence_and_faults_are_reported(void **state UNUSED)
{
	struct rig *rig = rig_new(MT_20S4A "bus = pcf8574\n");
	struct report report = probe(rig, 0x26);

	assert_int_equal(report.result, -ENXIO);
	expect_error(rig, "no display answers at 0x26 on /dev/i2c-1");
	assert_int_equal(probe(rig, 0x50).result, -EINVAL);
	expect_error(rig, "no display lives at 0x50");
	expect_writes_only_to(rig, -1);

	rig->tap.answers[0x27] = -EREMOTEIO;
	report = probe(rig, -1);
	assert_int_equal(report.result, 0);
	assert_non_null(strstr(report.text, "Nothing answers"));

	rig->tap.answers[0x20] = -ETIMEDOUT;
	assert_int_equal(probe(rig, -1).result, 0);
	rig->tap.answer_ns = NS_PER_S;
	rig->tap.attempts = 0;
	assert_int_equal(probe(rig, -1).result, -ETIMEDOUT);
	assert_int_equal(rig->tap.attempts, 1);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(backpacks_are_found_without_a_write),
		cmocka_unit_test(an_mt_12864k_is_one_display_with_any_jumpers),
		cmocka_unit_test(a_lone_chip_at_an_oleds_address_is_offered_as_one),
		cmocka_unit_test(no_status_is_read_beside_what_may_be_a_register),
		cmocka_unit_test(a_backpack_at_an_oleds_address_is_told_apart_once_named),
		cmocka_unit_test(a_named_address_is_identified_and_greeted),
		cmocka_unit_test(silence_and_faults_are_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
