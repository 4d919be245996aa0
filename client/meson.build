# SPDX-License-Identifier: MIT
subdir('lib')
subdir('examples')
