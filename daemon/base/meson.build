# SPDX-License-Identifier: MIT
daemon_sources += files('color.c', 'error.c', 'frame.c', 'log.c', 'raster.c', 'words.c')
daemon_deps += dependency('libutf8proc')
