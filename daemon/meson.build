# SPDX-License-Identifier: MIT
# Each folder adds its sources, libraries and feature macros to these three.
daemon_sources = []
daemon_deps = [common, dependency('threads'), dependency('libevent_core'), cc.find_library('m')]
daemon_args = []

if not cc.has_header('sys/queue.h')
  error('sys/queue.h is missing, as it is from musl itself; on Alpine, install bsd-compat-headers')
endif

subdir('base')
subdir('config')
subdir('text')
subdir('bus')
subdir('sim')
subdir('driver')
subdir('display')
subdir('input')
subdir('scene')
subdir('server')
subdir('import')

daemon_include = include_directories('.')
daemon_library = static_library(
  'lcdmuxd-core',
  daemon_sources,
  c_args: daemon_args,
  dependencies: daemon_deps,
)
daemon_core = declare_dependency(
  link_with: daemon_library,
  compile_args: daemon_args,
  dependencies: daemon_deps,
  include_directories: daemon_include,
)

lcdmuxd = executable(
  'lcdmuxd',
  'daemon.c',
  'main.c',
  import_sources,
  c_args: '-DDEFAULT_CONFIG="@0@"'.format(config_path),
  # In the order above, so that the code of one layer shares its pages.
  objects: daemon_library.extract_all_objects(recursive: false),
  dependencies: daemon_core,
  install: true,
)
