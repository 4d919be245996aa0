# SPDX-License-Identifier: MIT
daemon_sources += files('arrival.c', 'gpio.c', 'input.c', 'knob.c', 'presses.c')

libevdev = dependency('libevdev', required: get_option('evdev'))
if libevdev.found()
  daemon_sources += files('evdev.c')
  daemon_deps += libevdev
  daemon_args += '-DHAVE_EVDEV'
endif
