/* SPDX-License-Identifier: MIT */
#include "config/unless.h"

#include "config/draft.h"

const char *unless_characters(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_CHARACTERS ? NULL
								: "it is for character modules";
}

const char *unless_pixels(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_PIXELS ? NULL
							    : "it is for a frame buffer or a TFT";
}

const char *unless_unbroken_dots(const void *target)
{
	const struct geometry *geometry = &module_of(target)->geometry;

	return geometry->dots && !geometry->mark_width ? NULL
						       : "it is for an unbroken glass of dots";
}

const char *unless_one_row(const void *target)
{
	return module_of(target)->geometry.rows == 1 ? NULL : "it is for modules of one row";
}

const char *unless_parallel(const void *target)
{
	enum bus_kind bus = module_of(target)->bus;

	if (bus_is_parallel(bus)) {
		return NULL;
	}
	return bus_is_i2c(bus) ? "this model speaks I2C itself" : "this model has no parallel bus";
}

const char *unless_i2c(const void *target)
{
	return bus_is_i2c(module_of(target)->bus) ? NULL : "this module is not on I2C";
}

const char *unless_spi(const void *target)
{
	return module_of(target)->bus == BUS_OWN_SPI ? NULL : "this module is not on SPI";
}

const char *unless_panel(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_PANELS
		       ? NULL
		       : "it is for OLEDs and LCDs on SPI that show dots";
}

const char *unless_oled(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_OLEDS ? NULL
							   : "it is for OLEDs that show dots";
}

const char *unless_reference(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_REFERENCE ? NULL
							       : "it is for ssd1306 and ssd1315";
}

const char *unless_serial_lcd(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_SERIAL_LCDS
		       ? NULL
		       : "it is for LCDs on SPI without colours";
}

const char *unless_tft(const void *target)
{
	return controller_of(target)->keys & KEYS_OF_TFTS ? NULL : "it is for colour TFTs on SPI";
}

const char *unless_bus(const void *target)
{
	return unless_panel(target) ? unless_parallel(target) : NULL;
}

const char *unless_control_register(const void *target)
{
	return controller_of(target)->control_addresses.usual
		       ? NULL
		       : "this model has no control register";
}

const char *unless_light_is_wired(const void *target)
{
	return controller_of(target)->capabilities.backlight_levels > 2
		       ? "this model dims its own light, as start_backlight says"
		       : NULL;
}

const char *unless_contrast(const void *target)
{
	if (module_of(target)->capabilities.oled) {
		return "start_backlight sets an OLED's brightness";
	}
	return module_of(target)->capabilities.contrast_levels
		       ? NULL
		       : "this model has no contrast to set; an LCD's is set by a resistor";
}
