/* SPDX-License-Identifier: MIT */
/* The OLED controllers and the ST7565's family, byte by byte. */
#include <string.h>

#include "rig.h"

#define OLED 0x3c
#define DC BIT(SIGNAL_DC)
#define RESET BIT(SIGNAL_RESET)

#define command(rig, ...) rig_send(rig, OLED, 0x00, __VA_ARGS__)
#define data(rig, ...) rig_send(rig, OLED, 0x40, __VA_ARGS__)

static void attach(struct rig *rig, const char *name, enum bus_kind bus)
{
	struct sim_wiring wiring = {
		.model = sim_model_number(name),
		.bus = bus,
		.address = OLED,
		.panel = { .width = 128, .height = 64, .multiplex = 64, .com_pins = 0x12 },
	};

	for (int signal = SIGNAL_DC; signal <= SIGNAL_RESET && bus == BUS_OWN_SPI; signal++) {
		wiring.pins[signal] = (struct pin){ .wired = true, .number = signal };
	}
	rig_init(rig, wiring, 100);
	memset(rig->board.page_chip.ram, 0, sizeof(rig->board.page_chip.ram));
}

static void start_ssd1306(struct rig *rig)
{
	attach(rig, "ssd1306", BUS_OWN_I2C);
	command(rig, 0x8d, 0x14, 0xa1, 0xc8, 0xaf);
}

static uint64_t column(const struct rig *rig, int x)
{
	struct sim_view view;

	sim_board_view(&rig->board, &view);
	return view.dots[x];
}

static void test_each_addressing_mode_has_its_own_commands_and_order(void **state UNUSED)
{
	struct rig rig;

	start_ssd1306(&rig);
	command(&rig, 0xb1, 0x17, 0x0e);
	data(&rig, 1, 2, 3);
	assert_int_equal(column(&rig, 126), 0x300);
	assert_int_equal(column(&rig, 127), 0x200);

	command(&rig, 0x20, 0x00, 0x21, 4, 5, 0x22, 2, 3);
	data(&rig, 1, 2, 3, 4, 5);
	assert_int_equal(column(&rig, 4), 0x03050000);
	command(&rig, 0x20, 0x01, 0x21, 8, 9, 0x22, 0, 1);
	data(&rig, 1, 2, 3);
	assert_int_equal(column(&rig, 8), 0x0201);
	assert_int_equal(column(&rig, 9), 0x03);
	expect_breaches(&rig, "");

	command(&rig, 0xb0);
	expect_breaches(&rig, "command");
	command(&rig, 0x20, 0x02, 0x21, 0, 127);
	expect_breaches(&rig, "command");
}

static void test_page_commands_are_obeyed_in_horizontal_mode(void **state UNUSED)
{
	struct rig rig;

	start_ssd1306(&rig);
	/* Only two bits of the mode count. */
	command(&rig, 0x20, 0x10);
	expect_breaches(&rig, "command");
	command(&rig, 0xb2, 0x17, 0x0f);
	expect_breaches(&rig, "command");
	data(&rig, 1, 2);
	assert_int_equal(column(&rig, 127), 0x010000);
	assert_int_equal(column(&rig, 0), 0x02000000);
}

static void test_a_parameter_may_come_in_a_later_message(void **state UNUSED)
{
	struct rig rig;

	start_ssd1306(&rig);
	command(&rig, 0x81);
	rig_send(&rig, OLED, 0x80, 0xae, 0xc0, 0x55, 0x80, 0xa7);
	assert_int_equal(rig.board.page_chip.registers[SIM_REG_LEVEL], 0xae);
	assert_int_equal(column(&rig, 0), ~UINT64_C(0x55));
	rig_send(&rig, OLED, 0xff);
	expect_breaches(&rig, "");
	rig_send(&rig, OLED, 0x01, 0xe3);
	expect_breaches(&rig, "control_byte");
}

static void test_the_glass_follows_the_scan(void **state UNUSED)
{
	struct rig rig;

	start_ssd1306(&rig);
	data(&rig, 0x06);
	command(&rig, 0x41);
	assert_int_equal(column(&rig, 0), 0x03);
	command(&rig, 0xc0);
	assert_int_equal(column(&rig, 0), UINT64_C(3) << 62);
	/* As a 128x32 would be driven: its rows are spread over the glass. */
	command(&rig, 0xc8, 0xa8, 0x1f, 0xda, 0x02);
	assert_int_equal(column(&rig, 0), 0x0a);
	/* The columns turn only as they are written. */
	command(&rig, 0xa0);
	assert_int_equal(column(&rig, 0), 0x0a);
	command(&rig, 0x8d, 0xe3);
	assert_int_equal(column(&rig, 0), 0);
}

static void test_a_scroll_moves_the_ram_and_forbids_writing(void **state UNUSED)
{
	struct rig rig;

	start_ssd1306(&rig);
	data(&rig, 0xff);
	command(&rig, 0x2e);
	assert_int_equal(column(&rig, 0), 0xff);
	command(&rig, 0x26, 0, 0, 0, 7, 0, 0xff, 0x2f);
	assert_int_equal(column(&rig, 0), 0);
	assert_int_equal(column(&rig, 1), 0xff);
	expect_breaches(&rig, "");
	data(&rig, 0xff);
	expect_breaches(&rig, "scrolling");

	start_ssd1306(&rig);
	command(&rig, 0x20, 0x01);
	data(&rig, 0x02, 0x04);
	command(&rig, 0x2a, 0, 1, 0, 0x0f, 1, 0x2f);
	assert_int_equal(column(&rig, 0), 0x01);
	assert_int_equal(column(&rig, 127), 0x0200);
}

static void test_each_chip_has_only_its_own_commands(void **state UNUSED)
{
	static const struct {
		const char *name;
		uint8_t has;
		uint8_t lacks;
	} chips[] = {
		{ "ssd1306", 0x8d, 0xad }, { "ssd1306", 0xd6, 0xfd }, { "ssd1315", 0x23, 0xfd },
		{ "ssd1309", 0xfd, 0x8d }, { "sh1106", 0xad, 0x20 },  { "sh1106", 0xee, 0x2e },
		{ "st7567", 0xf8, 0xa8 },  { "nt75451", 0x2f, 0xf8 }, { "ssd1309", 0xa3, 0xd6 },
	};
	struct rig rig;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		attach(&rig, chips[i].name, BUS_OWN_SPI);
		sim_board_spi(&rig.board, chips[i].lacks, 1000000, 0, 0);
		expect_breaches(&rig, "command");
		sim_board_spi(&rig.board, chips[i].has, 1000000, 0, 0);
		expect_breaches(&rig, "");
	}
}

static void test_a_locked_ssd1309_hears_only_its_key(void **state UNUSED)
{
	struct rig rig;

	attach(&rig, "ssd1309", BUS_OWN_I2C);
	command(&rig, 0xfd, 0x16, 0xaf);
	assert_int_equal(rig_receive(&rig, OLED) & 0x40, 0x40);
	command(&rig, 0xfd, 0x12, 0xaf);
	assert_int_equal(rig_receive(&rig, OLED) & 0x40, 0);
}

static void test_an_sh1106_ends_at_column_131_and_switches_in_the_dark(void **state UNUSED)
{
	struct rig rig;

	attach(&rig, "sh1106", BUS_OWN_I2C);
	command(&rig, 0xad, 0x8a, 0xad, 0x8b, 0xaf, 0xad, 0x8b, 0x18, 0x03);
	data(&rig, 1);
	expect_breaches(&rig, "");
	data(&rig, 1);
	expect_breaches(&rig, "no_ram");
	command(&rig, 0xad, 0x8a);
	expect_breaches(&rig, "command");
	rig.hz = 1000000;
	command(&rig, 0xe3);
	expect_breaches(&rig, "i2c_clock");
}

static void test_spi_has_a_clock_a_mode_and_a_reset_pulse(void **state UNUSED)
{
	struct rig rig;

	attach(&rig, "sh1106", BUS_OWN_SPI);
	rig_set(&rig, 0, DC | RESET, DC | RESET);
	sim_board_spi(&rig.board, 0, 4000000, 3, 0);
	expect_breaches(&rig, "not_started");

	rig_set(&rig, 0, RESET, 0);
	sim_board_spi(&rig.board, 0, 4000000, 0, 0);
	rig_set(&rig, 9999, RESET, RESET);
	expect_breaches(&rig, "power_on reset_pulse");
	rig_set(&rig, 0, RESET, 0);
	rig_set(&rig, 10000, RESET, RESET);
	sim_board_spi(&rig.board, 0, 4000000, 0, 0);
	expect_breaches(&rig, "");

	sim_board_spi(&rig.board, 0, 4000001, 0, 0);
	expect_breaches(&rig, "spi_clock");
	sim_board_spi(&rig.board, 0, 4000000, 1, 0);
	expect_breaches(&rig, "spi_clock");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_each_addressing_mode_has_its_own_commands_and_order),
		cmocka_unit_test(test_page_commands_are_obeyed_in_horizontal_mode),
		cmocka_unit_test(test_a_parameter_may_come_in_a_later_message),
		cmocka_unit_test(test_the_glass_follows_the_scan),
		cmocka_unit_test(test_a_scroll_moves_the_ram_and_forbids_writing),
		cmocka_unit_test(test_each_chip_has_only_its_own_commands),
		cmocka_unit_test(test_a_locked_ssd1309_hears_only_its_key),
		cmocka_unit_test(test_an_sh1106_ends_at_column_131_and_switches_in_the_dark),
		cmocka_unit_test(test_spi_has_a_clock_a_mode_and_a_reset_pulse),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
