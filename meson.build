# SPDX-License-Identifier: MIT
project(
  'lcdmux',
  'c',
  version: '0.3.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized', 'sysconfdir=/etc'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DLCDMUX_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments(
    '-fno-plt', # a call into a library then touches one page less
    '-Wformat=2',
    '-Wimplicit-fallthrough',
    '-Wmissing-prototypes',
    '-Wold-style-definition',
    '-Wpointer-arith',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

config_path = get_option('prefix') / get_option('sysconfdir') / 'lcdmux.conf'
doc_dir = get_option('datadir') / 'doc' / 'lcdmux'

subdir('common')
subdir('daemon')
subdir('client')
subdir('conf')
subdir('docs')
subdir('systemd')
subdir('tests')
