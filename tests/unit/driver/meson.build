# SPDX-License-Identifier: MIT
foreach name : ['adapters', 'clocks', 'pictures', 'probe', 'readback', 'repair', 'soak', 'start']
  unit_tests += {'driver-' + name: files(name + '.c', 'rig.c', 'tap.c')}
endforeach
