# SPDX-License-Identifier: MIT
unit_tests += {
  'config-refusals': files('refusals.c'),
  'config-values': files('values.c'),
  'config-spelling': files('spelling.c'),
}
