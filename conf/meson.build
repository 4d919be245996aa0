# SPDX-License-Identifier: MIT
meson.add_install_script('install-once.sh', files('lcdmux.conf'), config_path)

install_subdir(
  '.',
  install_dir: doc_dir / 'examples',
  strip_directory: true,
  exclude_files: ['install-once.sh', 'meson.build'],
)
# The docs link to the examples by this name.
install_symlink('conf', install_dir: doc_dir, pointing_to: 'examples')
