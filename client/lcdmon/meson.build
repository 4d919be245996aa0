# SPDX-License-Identifier: MIT
executable(
  'lcdmon',
  files(
    'address.c', 'board.c', 'config.c', 'displays.c', 'draw.c', 'job.c', 'layout.c', 'main.c',
    'metric.c', 'monitor.c', 'neighbours.c', 'net.c', 'netlink.c', 'output.c', 'pool.c', 'route.c',
    'sensor.c', 'source.c', 'split.c', 'system.c', 'widget.c', 'wifi.c',
  ),
  dependencies: tool,
  install: true,
)
