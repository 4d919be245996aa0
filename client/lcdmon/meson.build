# SPDX-License-Identifier: MIT
executable(
  'lcdmon',
  files('board.c', 'layout.c', 'main.c', 'metric.c', 'monitor.c', 'net.c', 'temp.c'),
  dependencies: tool,
  install: true,
)
