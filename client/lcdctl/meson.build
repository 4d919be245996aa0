# SPDX-License-Identifier: MIT
sources = files(
  'batch.c',
  'events.c',
  'feed.c',
  'image.c',
  'json.c',
  'main.c',
  'menu.c',
  'place.c',
  'print.c',
  'render.c',
  'requests.c',
  'screenshot.c',
  'session.c',
  'snapshot.c',
  'status.c',
  'terminal.c',
  'test.c',
  'test_card.c',
  'text_view.c',
  'watch.c',
)

executable('lcdctl', sources, dependencies: picture, install: true)
