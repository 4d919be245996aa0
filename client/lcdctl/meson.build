# SPDX-License-Identifier: MIT
sources = files(
  'batch.c',
  'events.c',
  'feed.c',
  'image.c',
  'json.c',
  'main.c',
  'menu.c',
  'number.c',
  'place.c',
  'print.c',
  'render.c',
  'requests.c',
  'screenshot.c',
  'script.c',
  'snapshot.c',
  'status.c',
  'stream.c',
  'terminal.c',
  'test.c',
  'test_card.c',
  'text_view.c',
  'watch.c',
)

# Without _TIME_BITS, a 32-bit glibc's fstat() fails after 2038.
executable(
  'lcdctl',
  sources,
  c_args: '-D_TIME_BITS=64',
  dependencies: [picture, dependency('threads')],
  install: true,
  install_rpath: client_rpath,
)
