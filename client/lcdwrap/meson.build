# SPDX-License-Identifier: MIT
library_folder = get_option('libdir') / 'lcdmux'

# It goes into programs with any sanitizer or none, so it has none itself.
shared_module(
  'lcdwrap',
  'library/forward.c',
  'library/preload.c',
  '../../common/i2c_dev.c',
  c_args: '-fno-sanitize=all',
  link_args: '-fno-sanitize=all',
  dependencies: cc.find_library('dl', required: false),
  gnu_symbol_visibility: 'hidden',
  include_directories: '../..',
  install: true,
  install_dir: library_folder,
)

# All that a program's bytes go through.
lcdwrap_chip = declare_dependency(
  sources: files('bus.c', 'chip.c', 'framing.c', 'picture.c'),
  dependencies: tool,
)

executable(
  'lcdwrap',
  'command.c',
  'main.c',
  'module.c',
  'program.c',
  'widget.c',
  c_args: [
    '-DLIBRARY_NAME="liblcdwrap.so"',
    '-DLIBRARY_FOLDER="@0@"'.format(library_folder),
    '-DLIBRARY_FOLDER_IN_PREFIX="@0@"'.format(get_option('prefix') / library_folder),
  ],
  dependencies: lcdwrap_chip,
  install: true,
  install_rpath: client_rpath,
)
