# SPDX-License-Identifier: MIT
cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  subdir('unit')
  subdir('standin')
  subdir('wrapped')
  subdir('compat')
  subdir('bench')
  subdir('kernel')
endif
subdir('fuzz')
