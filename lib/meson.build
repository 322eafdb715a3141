# Each module adds to these. A file that needs GMP or FLINT goes in exact_sources, and what stands
# in for it under -Dexact=disabled goes in inexact_sources.
sources = []
exact_sources = []
inexact_sources = []
avx2_sources = []
avx512_sources = []
vbmi_sources = []
neon_sources = []

foreach module : ['platform', 'base', 'number', 'rng', 'signs', 'perm', 'stats', 'view', 'statistic',
                  'signed', 'model', 'sample', 'prob', 'bounds', 'law', 'simulate', 'log', 'audit',
                  'player', 'monitor', 'log_audit']
  subdir(module)
endforeach

private_include = include_directories('.')
library_includes = [public_include, private_include]
library_deps = [libm, threads, sodium] + libatomic + (have_exact ? [gmp, flint] : [])

# Only the kernels are built for more than the baseline CPU, and they run only where it has more.
cpu = host_machine.cpu_family()
library_args = strict_args
kernel_sets = {}
if cpu == 'x86_64'
  # At -O2, GCC would leave the loops that count descents and valleys scalar.
  library_args += '-ftree-vectorize'
  kernel_sets = {
    'avx2': [avx2_sources, ['-mavx2', '-mpopcnt']],
    'avx512': [avx512_sources, ['-mavx512bw', '-mpopcnt']],
    'vbmi': [vbmi_sources, ['-mavx512bw', '-mavx512vbmi', '-mgfni', '-mpopcnt']],
  }
elif cpu in ['aarch64', 'arm']
  neon_args = cpu == 'arm' ? ['-mfpu=neon'] : []
  if cc.check_header('arm_neon.h', args: neon_args)
    kernel_sets = {'neon': [neon_sources, neon_args]}
    library_args += '-DSHF_HAVE_NEON'
  endif
endif

kernels = []
foreach name, kernel : kernel_sets
  kernels += static_library('shelf_' + name, kernel[0],
    c_args: library_args + kernel[1],
    include_directories: library_includes,
    gnu_symbol_visibility: 'hidden',
    pic: true)
endforeach

# The tests link this copy, so that they reach what the shared library hides.
internal = static_library('shelf_internal',
  sources + (have_exact ? exact_sources : inexact_sources),
  c_args: library_args,
  include_directories: library_includes,
  dependencies: library_deps,
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
  pic: true)
internal_dep = declare_dependency(
  link_with: internal, include_directories: library_includes, dependencies: library_deps)

# The Python package carries that copy, and installs no other.
if get_option('python')
  subdir_done()
endif

# nodelete: a thread that used FLINT can then free its pool when it exits, even after dlclose.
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
