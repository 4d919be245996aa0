foreach name : [
  'adapters', 'clocks', 'expanders', 'oled_clocks', 'panels', 'pictures', 'probe', 'readback',
  'repair', 'soak', 'start',
]
  unit_tests += {'driver-' + name: files(name + '.c', 'rig.c', 'tap.c')}
endforeach
