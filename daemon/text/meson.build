# SPDX-License-Identifier: MIT
daemon_sources += files(
  'charmap.c',
  'demand.c',
  'font.c',
  'recognize.c',
  'palette.c',
  'shape.c',
  'stand_in.c',
)

freetype = dependency('freetype2', required: get_option('freetype'), include_type: 'system')
daemon_deps += freetype
daemon_sources += freetype.found() ? files('face.c', 'face_file.c') : files('face_none.c')
