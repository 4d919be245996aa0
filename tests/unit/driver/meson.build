foreach name : [
  'adapters', 'clocks', 'expanders', 'pictures', 'probe', 'readback', 'repair', 'soak', 'start',
]
  unit_tests += {'driver-' + name: files(name + '.c', 'rig.c', 'tap.c')}
endforeach
