# Requires.private would make every user install the dependencies' own .pc files, even to link the
# shared library. So their folders are written out here, with any that the build was told to search.
private_flags = []
foreach flag : get_option('c_link_args')
  private_flags += flag.startswith('-L') ? flag : []
endforeach
foreach dep : (have_exact ? [flint_pc, mpfr, gmp] : []) + [sodium]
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

# CMake's files find the prefix from where they stand, so that it can be moved.
cmake_dir = get_option('libdir') / 'cmake' / 'shelf'
cmake_prefix = get_option('prefix')
if not cmake_dir.startswith('/')
  cmake_prefix = '${_shelf_here}'
  foreach folder : cmake_dir.split('/')
    cmake_prefix = cmake_prefix / '..'
  endforeach
endif
is_static = get_option('default_library') == 'static'
cmake_facts = {
  'prefix': cmake_prefix,
  'includedir': '${_shelf_prefix}' / get_option('includedir'),
  'library': '${_shelf_prefix}' / get_option('libdir') / (is_static ? 'libshelf.a' : 'libshelf.so.1'),
  'kind': is_static ? 'STATIC' : 'SHARED',
  'private': is_static ? ';'.join(private_flags).replace('\\ ', ' ') : '',
  'version': meson.project_version(),
  'pointer_size': cc.sizeof('void *'),
}
foreach name : ['shelf-config.cmake', 'shelf-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: cmake_facts, format: 'cmake@',
    install_dir: cmake_dir)
endforeach
