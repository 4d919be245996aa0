# SPDX-License-Identifier: MIT
unit_tests += {
  'figure': files('figure.c'),
  'motion': files('motion.c', 'play.c'),
  'pages': files('pages.c', 'play.c'),
}
