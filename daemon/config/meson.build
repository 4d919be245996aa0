# SPDX-License-Identifier: MIT
daemon_sources += files(
  'config.c',
  'connection.c',
  'daemon.c',
  'directive.c',
  'display.c',
  'expected.c',
  'font.c',
  'ini.c',
  'key.c',
  'lcdproc.c',
  'panel.c',
  'pin.c',
  'preset.c',
  'raster.c',
  'sharing.c',
  'size.c',
  'spelling.c',
  'unless.c',
  'wiring.c',
)

# 4.1 has no pkg-config file, and Debian keeps its header in a folder.
iniparser = dependency('iniparser', method: 'pkg-config', required: false)
daemon_deps += iniparser.found() ? iniparser : cc.find_library('iniparser')
if cc.has_header('iniparser/iniparser.h')
  daemon_args += '-DHAVE_INIPARSER_FOLDER'
endif
