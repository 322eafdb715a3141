# Checks on the project as a whole. A sanitized library cannot be loaded by a plain program.
if get_option('b_sanitize') != 'none' or meson.is_cross_build()
  subdir_done()
endif

source_root = meson.project_source_root()
shared = libshelf
if get_option('default_library') == 'both'
  shared = libshelf.get_shared_lib()
endif

test('layers', find_program('check_layers.py'), args: source_root, suite: 'project')
test('manual', find_program('check_manual.py'), args: source_root, suite: 'project')
if get_option('default_library') != 'static'
  test('exports', find_program('check_exports.py'), args: [source_root, shared], suite: 'project')
  test('null_arguments', find_program('check_null_arguments.py'), args: [source_root, shared],
    suite: 'project', timeout: 120)
endif
if have_exact and have_command and get_option('default_library') == 'both'
  test('install', find_program('check_install.sh'), args: [source_root, meson.project_build_root()],
    suite: 'install', timeout: 300)
  test('subproject', find_program('check_subproject.sh'), args: source_root,
    suite: 'install', timeout: 300)
endif
