# SPDX-License-Identifier: MIT
daemon_sources += files('display.c', 'worker.c')
