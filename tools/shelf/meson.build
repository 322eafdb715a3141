# A relative run path lets the command find its library under any prefix, even one that is moved.
library_from_command = get_option('prefix') / get_option('libdir')
if not get_option('bindir').startswith('/') and not get_option('libdir').startswith('/')
  library_from_command = '$ORIGIN'
  foreach folder : get_option('bindir').split('/')
    library_from_command = library_from_command / '..'
  endforeach
  library_from_command = library_from_command / get_option('libdir')
endif

shelf_command = executable('shelf',
  'analyze.c', 'audit.c', 'bins.c', 'charts.c', 'dealer.c', 'design.c', 'distribution.c', 'html.c',
  'inquiry.c', 'inquiry_page.c', 'json.c', 'law.c', 'main.c', 'option_rows.c', 'options.c',
  'page.c', 'parse.c', 'portrait.c', 'prob.c', 'sample.c', 'session.c', 'shuffler.c', 'survey.c',
  'target.c', 'words.c',
  c_args: strict_args + ['-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64'],
  dependencies: [shelf_dep, jansson, libm],
  install: true,
  install_rpath: library_from_command)

install_man(meson.project_source_root() / 'docs' / 'shelf.1')
