# Each module adds to these. A file that needs GMP or FLINT goes in exact_sources, and what stands
# in for it under -Dexact=disabled goes in inexact_sources.
sources = []
exact_sources = []
inexact_sources = []
avx2_sources = []

foreach module : ['base', 'number', 'rng', 'signs', 'perm', 'statistic', 'signed', 'model',
                  'sample', 'prob', 'bounds', 'law', 'simulate', 'log', 'audit']
  subdir(module)
endforeach

private_include = include_directories('.')
library_includes = [public_include, private_include]
library_deps = [libm, threads, sodium] + (have_exact ? [gmp, flint] : [])

kernels = []
if host_machine.cpu_family() == 'x86_64' and avx2_sources.length() > 0
  kernels += static_library('shelf_avx2', avx2_sources,
    c_args: strict_args + ['-mavx2', '-mpopcnt'],
    include_directories: library_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true)
endif

# The tests link this copy, so that they reach what the shared library hides.
internal = static_library('shelf_internal',
  sources + (have_exact ? exact_sources : inexact_sources),
  c_args: strict_args,
  include_directories: library_includes,
  dependencies: library_deps,
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
  pic: true)
internal_dep = declare_dependency(
  link_with: internal, include_directories: library_includes, dependencies: library_deps)

# nodelete: a thread that used FLINT runs a destructor of ours when it exits, even after dlclose.
version_script = meson.current_source_dir() / 'shelf.map'
libshelf = library('shelf',
  link_whole: internal,
  dependencies: library_deps,
  link_args: ['-Wl,--version-script=' + version_script, '-Wl,-z,nodelete'],
  link_depends: 'shelf.map',
  version: meson.project_version(),
  soversion: 1,
  install: true)

shelf_dep = declare_dependency(link_with: libshelf, include_directories: public_include)
meson.override_dependency('shelf', shelf_dep)
