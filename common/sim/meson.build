# SPDX-License-Identifier: MIT
# The models need nothing else, so that the kernel stand-in can build them too.
sim_model_sources = files(
  'board.c',
  'faults.c',
  'hd44780.c',
  'hd44780_commands.c',
  'i2c.c',
  'mcp230xx.c',
  'mt12864k.c',
  'page_chip.c',
  'page_commands.c',
  'port.c',
  'rules.c',
  'sed1520.c',
  'tft.c',
  'ws0010.c',
)
