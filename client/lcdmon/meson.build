# SPDX-License-Identifier: MIT
# In order: a file calls only those above it.
lcdmon_sources = files(
  'metrics/probe.c',
  'metrics/netlink.c',
  'metrics/route.c',
  'metrics/address.c',
  'metrics/net.c',
  'metrics/wifi.c',
  'metrics/sensor.c',
  'metrics/disk.c',
  'metrics/system.c',
  'metrics/text.c',
  'metrics/command.c',
  'metrics/picture.c',
  'metrics/metric.c',
  'arena.c',
  'split.c',
  'displays.c',
  'source.c',
  'content.c',
  'widget.c',
  'dashboard.c',
  'call.c',
  'layout.c',
  'config.c',
  'check.c',
  'monitor.c',
  'main.c',
)

# A 32-bit glibc needs _TIME_BITS for a time after 2038.
executable(
  'lcdmon',
  lcdmon_sources,
  c_args: '-D_TIME_BITS=64',
  dependencies: picture,
  install: true,
  install_rpath: client_rpath,
)
