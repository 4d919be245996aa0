# SPDX-License-Identifier: MIT
unit_tests += {
  'config-refusals': files('refusals.c'),
  'config-settings': files('settings.c'),
  'config-spelling': files('spelling.c'),
}
