# SPDX-License-Identifier: MIT
unit_tests += {
  'rom': files('rom.c'),
  'font': files('font.c'),
  'shape': files('shape.c'),
  'recognize': files('recognize.c'),
  'charmap': files('charmap.c'),
  'charmap-random': files('charmap_random.c', 'frames.c'),
  'passing': files('passing.c', 'frames.c'),
}
if freetype.found()
  unit_tests += {'face': files('face.c')}
endif
