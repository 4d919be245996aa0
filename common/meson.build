# SPDX-License-Identifier: MIT
# What the daemon and the clients share. It needs libc alone.
subdir('sim')
subdir('text')

common = declare_dependency(
  link_with: static_library(
    'common',
    files('bitmap.c', 'bom.c', 'clock.c', 'length.c', 'level.c', 'parse.c', 'utf8.c', 'word.c'),
    files('names.c', 'signals.c', 'text/rom.c'),
    text_tables,
    sim_model_sources,
    include_directories: '..',
    pic: true,
  ),
  include_directories: '..',
)
