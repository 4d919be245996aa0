# SPDX-License-Identifier: MIT
unit_tests += {
  'motion': files('motion.c', 'play.c'),
  'pages': files('pages.c', 'play.c'),
}
