# SPDX-License-Identifier: MIT
# The library goes into programs with any sanitizer or none, so it has none itself.
shared_module(
  'standin',
  'file.c',
  'framebuffer.c',
  'gpio_lines.c',
  'gpio_v1.c',
  'gpio_v2.c',
  'i2c_dev.c',
  'preload.c',
  'spidev.c',
  'world.c',
  '../../common/clock.c',
  '../../common/i2c_dev.c',
  sim_model_sources,
  c_args: '-fno-sanitize=all',
  link_args: '-fno-sanitize=all',
  dependencies: [dependency('threads'), cc.find_library('dl', required: false)],
  gnu_symbol_visibility: 'hidden',
  include_directories: '../..',
)

executable('standin-control', 'control.c', 'report.c', 'world.c', dependencies: daemon_core)
