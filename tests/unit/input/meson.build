# SPDX-License-Identifier: MIT
unit_tests += {'input-gpio': files('gpio.c')}

if libevdev.found()
  unit_tests += {'input-evdev': files('evdev.c', 'fake_evdev.c')}
  shared_module('fake-evdev', 'fake_evdev.c', override_options: ['b_sanitize=none'])
endif

# For tests/system/test_choose.py.
executable('chooser', 'chooser.c', dependencies: [common, lcdmux])
