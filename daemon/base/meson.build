# SPDX-License-Identifier: MIT
daemon_sources += files('clock.c', 'color.c', 'error.c', 'frame.c', 'level.c', 'log.c', 'raster.c', 'words.c')
daemon_deps += dependency('libutf8proc')
