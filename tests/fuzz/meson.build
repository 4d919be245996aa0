# SPDX-License-Identifier: MIT
# A target is NAME.c, with its first inputs in seeds/NAME.
fuzz_targets = ['config', 'lcdproc', 'kept', 'request']

foreach name : fuzz_targets
  source = name + '.c'
  if get_option('fuzz')
    executable('fuzz-' + name, source, dependencies: daemon_core, link_args: '-fsanitize=fuzzer')
  elif cmocka.found()
    # Only compiled, so that the warnings and the linter see it.
    static_library('fuzz-' + name, source, dependencies: daemon_core)
  endif
endforeach
