# SPDX-License-Identifier: MIT
daemon_sources += files(
  'framebuffer.c',
  'hd44780.c',
  'hd44780_chip.c',
  'identify.c',
  'line_check.c',
  'model.c',
  'module.c',
  'page_ram.c',
  'probe.c',
  'rw1065.c',
  'sed1520.c',
)
