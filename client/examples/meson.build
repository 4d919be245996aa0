# SPDX-License-Identifier: MIT
executable('hello', 'hello.c', dependencies: lcdmux)
