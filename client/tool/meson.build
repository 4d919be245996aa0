# SPDX-License-Identifier: MIT
tool = declare_dependency(
  link_with: static_library('tool', files('encoding.c', 'tool.c', 'words.c'), dependencies: lcdmux),
  include_directories: include_directories('.'),
  dependencies: [lcdmux, cc.find_library('m')],
)
