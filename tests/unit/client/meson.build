# SPDX-License-Identifier: MIT
library_test = executable(
  'test-library',
  files('library.c', 'peer.c'),
  include_directories: [include_directories('..'), daemon_include],
  dependencies: [common, lcdmux, cmocka, dependency('threads')],
)
test('library', library_test, timeout: 900)

flags_test = executable(
  'test-flags',
  'flags.c',
  include_directories: [include_directories('..'), daemon_include],
  dependencies: [tool, cmocka],
)
test('flags', flags_test)

# For tests/system/test_library.py.
executable('flood', 'flood.c', dependencies: lcdmux)

# For tests/system/test_lcdmon_network.py.
shared_module('generic-netlink', 'generic_netlink.c', override_options: ['b_sanitize=none'])

# For tests/system/test_lcdmon_truth.py.
shared_module('wall-clock', 'wall_clock.c', override_options: ['b_sanitize=none'])
