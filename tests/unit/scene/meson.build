# SPDX-License-Identifier: MIT
unit_tests += {
  'figure': files('figure.c'),
  'batch': files('batch.c'),
  'colors': files('colors.c', 'play.c'),
  'layout': files('layout.c', 'play.c'),
  'motion': files('motion.c', 'play.c'),
  'night': files('night.c', 'play.c'),
  'rows': files('rows.c', 'play.c'),
  'pages': files('pages.c', 'play.c'),
}
