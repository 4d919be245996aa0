# SPDX-License-Identifier: MIT
daemon_sources += files('frame.c', 'framebuffer.c', 'simulator.c')
