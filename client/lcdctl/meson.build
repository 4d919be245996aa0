# SPDX-License-Identifier: MIT
sources = files(
  'batch.c',
  'display.c',
  'feed.c',
  'image.c',
  'json.c',
  'main.c',
  'menu.c',
  'picture/bmp.c',
  'picture/picture.c',
  'picture/text.c',
  'place.c',
  'print.c',
  'render.c',
  'requests.c',
  'screenshot.c',
  'session.c',
  'status.c',
  'terminal.c',
  'test.c',
  'test_card.c',
  'text_view.c',
  'watch.c',
)

decoders = {
  'png': dependency('libpng', version: '>=1.6', required: get_option('png')),
  'jpeg': dependency('libjpeg', required: get_option('jpeg')),
  # giflib ships no pkg-config file.
  'gif': cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('gif')),
}
lcdctl_deps = [tool]
lcdctl_args = []
foreach name, decoder : decoders
  lcdctl_deps += decoder
  lcdctl_args += '-DHAVE_@0@=@1@'.format(name.to_upper(), decoder.found().to_int())
  if decoder.found()
    sources += files('picture' / name + '.c')
  endif
endforeach

executable('lcdctl', sources, c_args: lcdctl_args, dependencies: lcdctl_deps, install: true)
