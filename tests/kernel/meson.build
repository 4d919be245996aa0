# SPDX-License-Identifier: MIT
# For scripts/test-kernel, which builds the module itself.
executable('decode', 'decode.c', dependencies: daemon_core)
executable('keypad', 'keypad.c')
