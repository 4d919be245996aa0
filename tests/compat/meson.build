# SPDX-License-Identifier: MIT
# Each release's header, with today's library.
executable('program', '0.1.0/program.c', include_directories: '0.1.0', link_with: liblcdmux)
executable('choose', '0.2.0/choose.c', include_directories: '0.2.0', link_with: liblcdmux)
