# SPDX-License-Identifier: MIT
# A target is NAME.c, with its first inputs in seeds/NAME.
fuzz_targets = {
  'config': daemon_core,
  'import': declare_dependency(sources: import_sources, dependencies: daemon_core),
  'kept': daemon_core,
  'lcdproc': daemon_core,
  'picture': picture,
  'request': daemon_core,
  'wrapped': lcdwrap_chip,
}

foreach name, tested : fuzz_targets
  source = name + '.c'
  if get_option('fuzz')
    executable('fuzz-' + name, source, dependencies: tested, link_args: '-fsanitize=fuzzer')
  elif cmocka.found()
    # Only compiled, so that the warnings and the linter see it.
    static_library('fuzz-' + name, source, dependencies: tested)
  endif
endforeach
