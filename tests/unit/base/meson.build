# SPDX-License-Identifier: MIT
unit_tests += {'parse': files('parse.c')}
