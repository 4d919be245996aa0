# SPDX-License-Identifier: MIT
# The release's header, with today's library.
executable('program', 'program.c', include_directories: 'release', link_with: liblcdmux)
