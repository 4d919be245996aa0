# SPDX-License-Identifier: MIT
unit_tests += {'lcdproc-tcp': files('tcp.c')}
