# SPDX-License-Identifier: MIT
daemon_sources += files('display.c', 'transform.c', 'worker.c')
