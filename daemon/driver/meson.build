# SPDX-License-Identifier: MIT
daemon_sources += files(
  'framebuffer.c',
  'hd44780.c',
  'hd44780_chip.c',
  'identify.c',
  'line_check.c',
  'model.c',
  'module.c',
  'page_driver.c',
  'page_ram.c',
  'probe.c',
  'rw1065.c',
  'sed1520.c',
  'ssd1306.c',
  'st7565.c',
  'ws0010.c',
)
