# SPDX-License-Identifier: MIT
libpng = dependency('libpng', version: '>=1.6', required: get_option('png'))

executable(
  'lcdctl',
  files(
    'batch.c',
    'glass.c',
    'image.c',
    'json.c',
    'main.c',
    'panel.c',
    'picture.c',
    'piped.c',
    'place.c',
    'portrait.c',
    'print.c',
    'screenshot.c',
    'session.c',
    'status.c',
    'terminal.c',
    'test.c',
    'verbs.c',
    'watch.c',
    libpng.found() ? 'png.c' : 'no-png.c',
  ),
  dependencies: [tool, libpng],
  install: true,
)
