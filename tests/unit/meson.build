# SPDX-License-Identifier: MIT
# Each folder adds its programs, as name: sources.
unit_tests = {}

subdir('base')
subdir('config')
subdir('input')
subdir('text')
subdir('sim')
subdir('driver')
subdir('scene')
subdir('lcdproc')
subdir('client')

foreach name, sources : unit_tests
  program = executable('test-' + name, sources, dependencies: [daemon_core, cmocka])
  test(name, program, timeout: 900, workdir: meson.project_source_root())
endforeach
