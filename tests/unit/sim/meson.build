# SPDX-License-Identifier: MIT
foreach name : ['dots', 'expanders', 'faults', 'hd44780', 'page_chips', 'port', 'tft']
  unit_tests += {'sim-' + name: files(name + '.c', 'rig.c')}
endforeach
unit_tests += {'simulator': files('simulator.c')}
