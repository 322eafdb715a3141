# Requires.private would make every user install the dependencies' own .pc files, even to link the
# shared library. So their folders are written out here, with any that the build was told to search.
private_flags = []
foreach flag : get_option('c_link_args')
  private_flags += flag.startswith('-L') ? flag : []
endforeach
foreach dep : (have_exact ? [flint, mpfr, gmp] : []) + [sodium]
  if dep.found() and dep.type_name() == 'pkgconfig'
    folder = dep.get_variable(pkgconfig: 'libdir', default_value: '')
    flag = '-L' + folder.replace(' ', '\\ ')
    private_flags += folder != '' and flag not in private_flags ? flag : []
  endif
endforeach
private_flags += have_exact ? ['-lflint', '-lmpfr', '-lgmp'] : []
private_flags += ['-lsodium', '-lm', '-pthread'] + (needs_libatomic ? ['-latomic'] : [])

configure_file(
  input: 'shelf.pc.in',
  output: 'shelf.pc',
  configuration: {
    'prefix': get_option('prefix'),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'version': meson.project_version(),
    'private': ' '.join(private_flags),
  },
  install_dir: get_option('libdir') / 'pkgconfig')
