# SPDX-License-Identifier: MIT
text_tables = custom_target(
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
