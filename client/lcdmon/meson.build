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
  'metrics/system.c',
  'metrics/text.c',
  'metrics/command.c',
  'metrics/metric.c',
  'arena.c',
  'split.c',
  'displays.c',
  'source.c',
  'widget.c',
  'dashboard.c',
  'call.c',
  'stack.c',
  'layout.c',
  'config.c',
  'check.c',
  'monitor.c',
  'main.c',
)
executable('lcdmon', lcdmon_sources, dependencies: picture_on_demand, install: true)
shared_module(
  'pictures',
  name_prefix: '',
  link_whole: picture_readers,
  dependencies: picture_deps,
  install: true,
  install_dir: module_dir,
)
