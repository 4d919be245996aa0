# SPDX-License-Identifier: MIT
sources = files(
  'display.c',
  'encoding.c',
  'image.c',
  'input.c',
  'number.c',
  'piped.c',
  'session.c',
  'tool.c',
  'unseen.c',
  'verbs.c',
  'words.c',
)
tool = declare_dependency(
  link_with: static_library('tool', sources, dependencies: [common, lcdmux]),
  include_directories: include_directories('.'),
  dependencies: [common, lcdmux, cc.find_library('m')],
)

subdir('picture')
