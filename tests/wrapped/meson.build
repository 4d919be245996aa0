# SPDX-License-Identifier: MIT
# A program for lcdwrap to run, so it is built as other people's are.
executable(
  'calls',
  'calls.c',
  c_args: ['-fno-sanitize=all', '-O1', '-U_FORTIFY_SOURCE', '-D_FORTIFY_SOURCE=2'],
  link_args: '-fno-sanitize=all',
  dependencies: dependency('threads'),
)

test('wrapped-frames', executable('test-frames', 'frames.c', dependencies: [lcdwrap_chip, cmocka]))
