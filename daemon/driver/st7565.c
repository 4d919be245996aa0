/* SPDX-License-Identifier: MIT */
/* The LCD controllers on SPI: ST7565, ST7567, UC1701, and the MT-12864B's NT75451. */
#include "driver/page_driver.h"

enum {
	SET_RATIO = 0x20,
	SET_POWER = 0x28,
	POWER_BOOSTER = 0x04,
	POWER_REGULATOR = 0x02,
	POWER_FOLLOWER = 0x01,
	BIAS_NINTH = 0xa2,
	BIAS_SEVENTH = 0xa3,
	RESET = 0xe2,
	END_READ_MODIFY_WRITE = 0xee,
	SET_BOOSTER = 0xf8,
	BOOSTER_FOURFOLD = 0x00,
	SET_ADVANCED = 0xfa,
	ADVANCED_USUAL = 0x90, /* -0.11% of the voltage a degree, and no address comes round */
};

#define CONTRAST_LEVELS 64

/* For the reset, and for each supply to rise. */
#define SETTLE_NS (5 * NS_PER_MS)

static void power_up(struct serial *bus)
{
	static const uint8_t steps[] = {
		RESET,
		SET_POWER | POWER_BOOSTER,
		SET_POWER | POWER_BOOSTER | POWER_REGULATOR,
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		serial_command(bus, steps[i]);
		serial_sleep(bus, SETTLE_NS);
	}
}

static void write_nt75451(struct serial *bus, const struct module_config *config)
{
	serial_command(bus, END_READ_MODIFY_WRITE, PAGE_SEGMENTS_FORWARD);
	serial_command(bus, config->panel.bias == 7 ? BIAS_SEVENTH : BIAS_NINTH,
		       SET_RATIO | config->panel.ratio);
	serial_command(bus, SET_POWER | POWER_BOOSTER | POWER_REGULATOR | POWER_FOLLOWER);
}

static void write_st7565(struct serial *bus, const struct module_config *config)
{
	serial_command(bus, SET_BOOSTER, BOOSTER_FOURFOLD);
	write_nt75451(bus, config);
}

static void write_uc1701(struct serial *bus, const struct module_config *config)
{
	serial_command(bus, SET_ADVANCED, ADVANCED_USUAL);
	write_st7565(bus, config);
}

#define LCD(chip)                                                                                  \
	.driver = &page_driver,                                                                    \
	.data = &(const struct page_chip){ .power_up = power_up,                                   \
					   .write_settings = write_##chip,                         \
					   .level_count = CONTRAST_LEVELS },                       \
	.buses = BIT(BUS_OWN_SPI), .keys = KEYS_OF_PANELS | KEYS_OF_SERIAL_LCDS,                   \
	.capabilities = { .contrast_levels = CONTRAST_LEVELS }, .spi_hz = 4000000

const struct controller st7565_controller = { LCD(st7565), .sim_model = &sim_st7565_model };
const struct controller st7567_controller = { LCD(st7565), .sim_model = &sim_st7567_model };
const struct controller uc1701_controller = { LCD(uc1701), .sim_model = &sim_uc1701_model };
const struct controller nt75451_controller = { LCD(nt75451), .sim_model = &sim_nt75451_model };
