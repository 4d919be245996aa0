# SPDX-License-Identifier: MIT
unit_tests += {'color': files('color.c'), 'parse': files('parse.c')}
