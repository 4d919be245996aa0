# SPDX-License-Identifier: MIT
daemon_sources += files('buttons.c', 'display.c', 'transform.c', 'worker.c')
