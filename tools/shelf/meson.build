# A relative run path lets the command find its library under any prefix, even one that is moved.
library_from_command = get_option('prefix') / get_option('libdir')
if not get_option('bindir').startswith('/') and not get_option('libdir').startswith('/')
  library_from_command = '$ORIGIN'
  foreach folder : get_option('bindir').split('/')
    library_from_command = library_from_command / '..'
  endforeach
  library_from_command = library_from_command / get_option('libdir')
endif

command_sources = files('main.c', 'session.c')
subdir('commands')
subdir('compute')
subdir('input')
subdir('output')

shelf_command = executable('shelf',
  command_sources,
  c_args: strict_args + ['-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64'],
  dependencies: [shelf_dep, jansson, libm],
  install: true,
  install_rpath: library_from_command)

install_man(meson.project_source_root() / 'docs' / 'shelf.1')
