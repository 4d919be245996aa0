# SPDX-License-Identifier: MIT
# What the daemon and the clients share. It needs libc alone.
common = declare_dependency(
  link_with: static_library(
    'common',
    files('bitmap.c', 'bom.c', 'length.c', 'parse.c', 'utf8.c', 'word.c'),
    include_directories: '..',
    pic: true,
  ),
  include_directories: '..',
)
