# SPDX-License-Identifier: MIT
# In order: a file calls only those above it.
daemon_sources += files(
  'budget.c',
  'canvas.c',
  'fonts.c',
  'registry.c',
  'owner.c',
  'owners.c',
  'settings.c',
  'pages.c',
  'pen.c',
  'figure.c',
  'draw.c',
  'text.c',
  'log.c',
  'big.c',
  'chart.c',
  'picture.c',
  'widget.c',
  'compose.c',
  'configure.c',
)
