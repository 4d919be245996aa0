# SPDX-License-Identifier: MIT
subdir('lib')
subdir('tool')
subdir('lcdctl')
subdir('examples')
