# SPDX-License-Identifier: MIT
# scripts/test-kernel asks for these, and builds the module itself.
executable('decode', 'decode.c', dependencies: daemon_core, build_by_default: false)
executable('keypad', 'keypad.c', build_by_default: false)
