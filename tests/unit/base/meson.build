# SPDX-License-Identifier: MIT
unit_tests += {'bitmap': files('bitmap.c'), 'color': files('color.c'), 'parse': files('parse.c')}
