# SPDX-License-Identifier: MIT
executable('hello', 'hello.c', dependencies: lcdmux)
executable('widget', 'widget.c', dependencies: lcdmux)
