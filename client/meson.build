# SPDX-License-Identifier: MIT

# Elsewhere the loader may not know the folder of liblcdmux.
client_rpath = get_option('prefix') == '/usr' ? '' : get_option('prefix') / get_option('libdir')

subdir('lib')
subdir('tool')
subdir('lcdctl')
subdir('lcdmon')
subdir('lcdwrap')
subdir('examples')

completions = get_option('datadir') / 'bash-completion' / 'completions'
install_data('completion.bash', install_dir: completions, rename: 'lcdctl')
install_symlink('lcdmon', install_dir: completions, pointing_to: 'lcdctl')
install_symlink('lcdwrap', install_dir: completions, pointing_to: 'lcdctl')
