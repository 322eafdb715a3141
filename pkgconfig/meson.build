configure_file(
  input: 'shelf.pc.in',
  output: 'shelf.pc',
  configuration: {
    'prefix': get_option('prefix'),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'version': meson.project_version(),
    'private': (have_exact ? '-lflint -lgmp ' : '') + '-lsodium -lm -pthread',
  },
  install_dir: get_option('libdir') / 'pkgconfig')
