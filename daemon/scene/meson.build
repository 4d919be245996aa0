# SPDX-License-Identifier: MIT
daemon_sources += files(
  'budget.c',
  'canvas.c',
  'draw.c',
  'draw_big.c',
  'draw_chart.c',
  'draw_text.c',
  'owner.c',
  'pages.c',
  'pen.c',
  'scene.c',
  'settings.c',
  'registry.c',
  'widget.c',
)
