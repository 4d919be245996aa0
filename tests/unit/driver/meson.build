foreach name : [
  'adapters', 'clocks', 'expanders', 'limit', 'oled_clocks', 'panels', 'pictures', 'probe',
  'readback', 'repair', 'soak', 'start', 'tft', 'ws0010',
]
  unit_tests += {'driver-' + name: files(name + '.c', 'rig.c', 'tap.c')}
endforeach
