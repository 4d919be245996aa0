# SPDX-License-Identifier: MIT
libpng = dependency('libpng', version: '>=1.6', required: get_option('png'))

executable(
  'lcdctl',
  files(
    'batch.c',
    'display.c',
    'feed.c',
    'image.c',
    'json.c',
    'main.c',
    'picture.c',
    'place.c',
    'print.c',
    'render.c',
    'requests.c',
    'screenshot.c',
    'session.c',
    'status.c',
    'terminal.c',
    'test.c',
    'text_view.c',
    'watch.c',
    libpng.found() ? 'png.c' : 'no-png.c',
  ),
  dependencies: [tool, libpng],
  install: true,
)
