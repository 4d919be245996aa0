/* SPDX-License-Identifier: MIT */
/* Every controller that takes panels, with each of them and on each of its buses. */
#include <string.h>

#include "rig.h"

/* Runs `test` on all sizes, or only on the first `sizes` of them. */
static void for_each_module(int sizes, void (*test)(struct rig *rig))
{
	static const struct {
		enum bus_kind kind;
		const char *name;
	} buses[] = { { BUS_OWN_I2C, "i2c" }, { BUS_OWN_SPI, "spi" } };

	for (const struct model *model = models; model < models + model_count; model++) {
		for (int i = 0; model->panels && model->panels[i].width && i < sizes; i++) {
			for (size_t bus = 0; bus < ARRAY_SIZE(buses); bus++) {
				if (!(model->controller->buses & BIT(buses[bus].kind))) {
					continue;
				}
				struct rig *rig =
					rig_new("model = %s\nsize = %dx%d\nbus = %s\nreset = %s\n",
						model->name, model->panels[i].width,
						model->panels[i].height, buses[bus].name,
						(i + bus) % 2 ? "9" : "none");

				rig_draw_noise(rig);
				rig_start(rig);
				expect_frame(rig);
				test(rig);
				rig_free(rig);
			}
		}
	}
}

static void show_frames(struct rig *rig)
{
	for (int i = 0; i < 40; i++) {
		/* Only a glass of up to 64 lines has a start line to scroll by. */
		if (i % 4 == 0 && rig->config.geometry.height <= 64) {
			rig_scroll(rig, i % 12 ? 8 : -8);
		} else {
			rig_change(rig);
		}
		rig_show(rig);
		expect_frame(rig);
	}
}

static void every_panel_shows_its_frames(void **state UNUSED)
{
	for_each_module(INT32_MAX, show_frames);
}

/* Also those registers whose effect the model cannot show. */
static void expect_repair(struct rig *rig, const struct sim_page_chip *healthy)
{
	rig_repair(rig);
	expect_frame(rig);
	expect(rig, memcmp(rig->board->page_chip.registers, healthy->registers,
			   sizeof(healthy->registers)) == 0);
}

static void change_modes(struct rig *rig)
{
	struct sim_page_chip healthy = rig->board->page_chip;

	for (unsigned seed = 0; seed < 12; seed++) {
		simulator_inject(rig->simulator, seed ? SIM_FAULT_MODE : SIM_FAULT_BROWNOUT, seed);
		expect_repair(rig, &healthy);
	}
}

static void changed_modes_and_a_loss_of_power_are_undone(void **state UNUSED)
{
	for_each_module(4, change_modes);
}

/* Each is left open, and then completed by noise. Solomon's 0x2f starts a scroll. */
static void send_stray_commands(struct rig *rig)
{
	struct sim_page_chip healthy = rig->board->page_chip;

	for (unsigned code = 0x1f; code <= UINT8_MAX; code += code == 0x40 ? 0x40 : 1) {
		sim_board_stray_byte(rig->board, 0, false, code);
		if (rig->board->page_chip.command_length > 0) {
			expect_repair(rig, &healthy);
			sim_board_stray_byte(rig->board, 0, false, code);
			sim_board_stray_byte(rig->board, 0, false, 0x74);
		}
		expect_repair(rig, &healthy);
	}
}

static void any_stray_command_is_undone(void **state UNUSED)
{
	for_each_module(1, send_stray_commands);
}

struct intruder {
	struct rig *rig;
	unsigned after; /* bytes */
	uint8_t byte;
};

static void intrude(void *data)
{
	struct intruder *intruder = data;

	if (intruder->after-- == 0) {
		sim_board_stray_byte(intruder->rig->board, 0, false, intruder->byte);
	}
}

/* Every later parameter is then taken for a command, and the reverse. */
static void disturb_a_repair(struct rig *rig)
{
	struct sim_page_chip healthy = rig->board->page_chip;

	for (unsigned after = 7; after < 57; after++) {
		struct intruder intruder = { rig, after,
					     rig_random(rig, 2) ? 0x81 : rig_random(rig, 256) };

		simulator_observe(rig->simulator, intrude, &intruder);
		rig_repair(rig);
		simulator_observe(rig->simulator, NULL, NULL);
		expect_repair(rig, &healthy);
	}
}

static void a_stray_byte_inside_a_command_is_undone(void **state UNUSED)
{
	for_each_module(1, disturb_a_repair);
}

static void odd_panels_are_configured(void **state UNUSED)
{
	static const char *const setups[] = {
		SSD1306 "com_pins = sequential\n",
		SSD1306 "size = 64x32\nmultiplex = 48\n",
		SSD1306 "size = 96x16\ncolumn_offset = 16\n",
		"model = ssd1309\ncolumn_offset = 2\n",
		"model = sh1106\ncolumn_offset = 0\n",
		"model = uc1701\ncolumn_offset = 3\n",
		"model = st7565\nrow_offset = 32\n",
		"model = st7567\nrow_offset = 5\n",
		"model = sh1106\nsize = 128x32\nrow_offset = 0\n",
		SSD1306 "size = 64x48\nrow_offset = 60\n",
		SSD1306 "reference = internal\n",
	};

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		struct rig *rig = rig_new("%s", setups[i]);
		struct panel odd = rig->config.panel;
		LOCAL_FRAME(glass, &rig->config.geometry);

		rig_draw_noise(rig);
		rig_start(rig);
		expect_frame(rig);
		show_frames(rig);
		/* The model's own figures would not have done. */
		rig_draw_noise(rig);
		simulator_inject(rig->simulator, SIM_FAULT_BROWNOUT, 0);
		for (const struct panel *usual = rig->config.model->panels; usual->width; usual++) {
			if (usual->width == odd.width && usual->height == odd.height) {
				rig->config.panel = *usual;
			}
		}
		rig_start(rig);
		simulator_glass(rig->simulator, &glass);
		expect(rig, memcmp(glass.dots.bytes, rig->frame.dots.bytes,
				   bitmap_size(&glass.dots)) != 0);
		rig_free(rig);
	}
}

static void an_lcds_voltages_reach_their_registers(void **state UNUSED)
{
	struct rig *rig = rig_new("model = MT-12864B\nbias = 1/7\nratio = 5\n");
	const uint8_t *registers = rig->board->page_chip.registers;

	rig->frame.contrast = rig->config.model->contrast;
	rig_start(rig);
	assert_int_equal(registers[SIM_REG_BIAS], 1);
	assert_int_equal(registers[SIM_REG_VOLTAGE], 5);
	assert_int_equal(registers[SIM_REG_LEVEL], 0x30);
	rig->frame.power = false;
	rig_show(rig);
	assert_true(!registers[SIM_REG_ON] && registers[SIM_REG_ALL_ON]);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_panel_shows_its_frames),
		cmocka_unit_test(changed_modes_and_a_loss_of_power_are_undone),
		cmocka_unit_test(any_stray_command_is_undone),
		cmocka_unit_test(a_stray_byte_inside_a_command_is_undone),
		cmocka_unit_test(odd_panels_are_configured),
		cmocka_unit_test(an_lcds_voltages_reach_their_registers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
