# SPDX-License-Identifier: MIT
symbols = meson.current_source_dir() / 'lcdmux.map'

liblcdmux = library(
  'lcdmux',
  files('buffer.c', 'choose.c', 'connection.c', 'dispatch.c', 'format.c', 'handle.c', 'line.c', 'reply.c', 'request.c'),
  include_directories: 'include',
  dependencies: common,
  version: '1.0.0',
  link_args: '-Wl,--version-script=' + symbols,
  link_depends: symbols,
  # clang leaves the symbols of its sanitizers for the program to supply.
  override_options: cc.get_id() == 'clang' ? ['b_lundef=false'] : [],
  install: true,
)
lcdmux = declare_dependency(link_with: liblcdmux, include_directories: include_directories('include'))

install_headers('include/lcdmux.h')
import('pkgconfig').generate(
  liblcdmux,
  description: 'Draws on the LCD modules that lcdmuxd shares',
)
