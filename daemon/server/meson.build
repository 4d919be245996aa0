# SPDX-License-Identifier: MIT
daemon_sources += files(
  'compositor.c',
  'connection.c',
  'keypad.c',
  'listener.c',
  'night.c',
  'observers.c',
  'presenter.c',
  'systemd.c',
  'unix_socket.c',
)
subdir('native')
subdir('lcdproc')

libsystemd = dependency('libsystemd', required: get_option('systemd'))
daemon_deps += libsystemd
daemon_args += '-DHAVE_SYSTEMD=@0@'.format(libsystemd.found().to_int())
