python = import('python').find_installation(pure: false)

# The package reaches the library's calls in this module by ctypes. -Bsymbolic keeps them from
# binding to another libshelf in the same process.
python.extension_module('_native', 'native.c',
  c_args: strict_args,
  include_directories: public_include,
  link_whole: internal,
  link_args: '-Wl,-Bsymbolic',
  dependencies: [python.dependency().as_system()] + library_deps,
  subdir: 'libshelf',
  install: true)

custom_target('prototypes',
  output: '_prototypes.py',
  command: [python, files('read_headers.py'), meson.project_source_root() / 'include' / 'shelf'],
  capture: true,
  build_always_stale: true,
  install: true,
  install_dir: python.get_install_dir() / 'libshelf')

python.install_sources(
  'libshelf/__init__.py',
  'libshelf/_arguments.py',
  'libshelf/_audit.py',
  'libshelf/_binding.py',
  'libshelf/_design.py',
  'libshelf/_errors.py',
  'libshelf/_law.py',
  'libshelf/_log.py',
  'libshelf/_model.py',
  'libshelf/_monitor.py',
  'libshelf/_native.pyi',
  'libshelf/_number.py',
  'libshelf/_reader.py',
  'libshelf/_report.py',
  'libshelf/_statistic.py',
  'libshelf/_testing.py',
  'libshelf/_view.py',
  'libshelf/py.typed',
  subdir: 'libshelf')
