# SPDX-License-Identifier: MIT
daemon_sources += files('model.c')
