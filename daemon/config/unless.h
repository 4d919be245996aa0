/* SPDX-License-Identifier: MIT */
/* Why a key does not apply to a display, or NULL when it does: each is a directive's `why_not`. */
#pragma once

const char *unless_characters(const void *target);
const char *unless_pixels(const void *target);
const char *unless_unbroken_dots(const void *target);
const char *unless_one_row(const void *target);
const char *unless_parallel(const void *target);
const char *unless_i2c(const void *target);
const char *unless_spi(const void *target);
const char *unless_panel(const void *target);
const char *unless_oled(const void *target);
const char *unless_reference(const void *target);
const char *unless_serial_lcd(const void *target);
const char *unless_tft(const void *target);
const char *unless_bus(const void *target);
const char *unless_control_register(const void *target);
const char *unless_light_is_wired(const void *target);
const char *unless_contrast(const void *target);
