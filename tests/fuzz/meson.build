# SPDX-License-Identifier: MIT
# A target is NAME.c, with its first inputs in seeds/NAME.
fuzz_targets = ['config', 'lcdproc', 'kept', 'request']

foreach name : fuzz_targets
  executable('fuzz-' + name, name + '.c', dependencies: daemon_core, link_args: '-fsanitize=fuzzer')
endforeach
