# SPDX-License-Identifier: MIT
libgpiod = dependency('libgpiod', version: '>=1.6')
daemon_deps += [libgpiod, cc.find_library('i2c', has_headers: 'i2c/smbus.h')]

daemon_sources += files(
  'button.c',
  'expander.c',
  'gpio_lookup.c',
  libgpiod.version().version_compare('>=2') ? 'gpiochip_v2.c' : 'gpiochip_v1.c',
  'i2c.c',
  'i2c_limit.c',
  'kernel.c',
  'kernel_dimmer.c',
  'kernel_framebuffer.c',
  'kernel_gpio.c',
  'kernel_i2c.c',
  'kernel_spi.c',
  'parallel.c',
  'parallel_expander.c',
  'parallel_gpio.c',
  'scan.c',
  'serial.c',
)
