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
test('system_calls', find_program('check_platform.py'), args: source_root, suite: 'project')
test('circles', find_program('check_circles.py'), args: source_root, suite: 'project')
test('guards', find_program('check_guards.py'), args: source_root, suite: 'project')
test('manual', find_program('check_manual.py'), args: source_root, suite: 'project')
if get_option('default_library') != 'static'
  test('exports', find_program('check_exports.py'), args: [source_root, shared], suite: 'project')
  test('arenas', find_program('check_arenas.py'), args: [source_root, shared],
    suite: 'project', timeout: 300)
  test('null_arguments', find_program('check_null_arguments.py'), args: [source_root, shared],
    suite: 'project', timeout: 120)
endif
test('static_flags', find_program('check_static_flags.sh'),
  args: [source_root, have_exact ? 'enabled' : 'disabled'], suite: 'install', timeout: 120)
foreach name : ['getrandom'] + (have_exact ? ['flint'] : [])
  test('configure_' + name, find_program('check_dependencies.sh'), args: [source_root, name],
    suite: 'install', timeout: 120)
endforeach
if find_program('cmake', required: false).found()
  test('cmake', find_program('check_cmake.sh'), args: [source_root, meson.project_build_root()],
    suite: 'install', timeout: 120)
else
  test('cmake', skip, args: 'CMake was not found', suite: 'install')
endif
old_python = find_program('python3.7', required: false)
if old_python.found() and run_command(old_python, '--version', check: false).returncode() == 0
  test('networks_on_python_3_7', old_python, args: source_root / 'lib/sample/make_networks.py',
    suite: 'project')
else
  test('networks_on_python_3_7', skip, args: 'Python 3.7 was not found', suite: 'project')
endif
if have_exact and have_command and get_option('default_library') == 'both'
  test('install', find_program('check_install.sh'), args: [source_root, meson.project_build_root()],
    suite: 'install', timeout: 300)
  test('subproject', find_program('check_subproject.sh'), args: source_root,
    suite: 'slow', timeout: 300)
endif
