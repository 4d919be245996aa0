# SPDX-License-Identifier: MIT
decoders = {
  'png': dependency('libpng', version: '>=1.6', required: get_option('png')),
  'jpeg': dependency('libjpeg', required: get_option('jpeg')),
  # giflib ships no pkg-config file.
  'gif': cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('gif')),
}
picture_sources = files('bmp.c', 'picture.c', 'pnm.c', 'xbm.c')
picture_deps = [tool]
picture_args = []
foreach name, decoder : decoders
  picture_deps += decoder
  picture_args += '-DHAVE_@0@=@1@'.format(name.to_upper(), decoder.found().to_int())
  if decoder.found()
    picture_sources += files(name + '.c')
  endif
endforeach

picture_readers = static_library(
  'picture',
  picture_sources,
  c_args: picture_args,
  dependencies: picture_deps,
)
picture = declare_dependency(
  link_with: picture_readers,
  compile_args: picture_args,
  dependencies: picture_deps,
)
