# SPDX-License-Identifier: MIT
install_data('../README.md', install_dir: doc_dir)
install_subdir(
  '.',
  install_dir: doc_dir / 'docs',
  strip_directory: true,
  exclude_files: ['meson.build', 'man/render.sh'],
)

scdoc = find_program('scdoc', native: true, required: get_option('man'))
if not scdoc.found()
  subdir_done()
endif

foreach page : ['lcdctl.1', 'lcdmon.1', 'lcdmux.3', 'lcdmux.conf.5', 'lcdmuxd.8', 'lcdwrap.1']
  custom_target(
    page,
    input: 'man' / page + '.scd',
    output: page,
    command: [find_program('man/render.sh'), scdoc],
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach
