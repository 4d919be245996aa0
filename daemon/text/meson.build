# SPDX-License-Identifier: MIT
daemon_sources += files(
  'charmap.c',
  'demand.c',
  'font.c',
  'recognize.c',
  'palette.c',
  'rom.c',
  'shape.c',
  'stand_in.c',
)

daemon_sources += custom_target(
  'text-tables',
  output: 'tables.c',
  command: [find_program('generate.py'), meson.current_source_dir() / 'data', '@OUTPUT@'],
  depend_files: files(
    'data/composed.txt',
    'data/font.txt',
    'data/look-alikes.txt',
    'data/rom-a00.txt',
    'data/rom-a02.txt',
    'data/rom-melt0.txt',
    'data/rom-melt1.txt',
    'data/rom-winstar.txt',
    'data/stand-ins.txt',
  ),
)

freetype = dependency('freetype2', required: get_option('freetype'), include_type: 'system')
daemon_deps += freetype
daemon_sources += freetype.found() ? files('face.c', 'face_file.c') : files('face_none.c')
