# SPDX-License-Identifier: MIT
executable('load', 'load.c', dependencies: daemon_core)
