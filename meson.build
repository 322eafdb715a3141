project('libshelf', 'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized',
                    'default_library=both'])

cc = meson.get_compiler('c')

# Fused multiply-adds would make rounded results differ between CPUs.
add_project_arguments('-D_DEFAULT_SOURCE', '-ffp-contract=off', language: 'c')
strict_args = cc.get_supported_arguments(
  '-Wconversion', '-Wsign-conversion', '-Wshadow', '-Wpedantic', '-Wstrict-prototypes',
  '-Wmissing-prototypes', '-Wcast-qual', '-Wformat=2', '-Wvla')

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', '-fno-sanitize-recover=all', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

if not cc.has_header_symbol('sys/random.h', 'getrandom', args: '-D_DEFAULT_SOURCE')
  error('This C library has no getrandom(), which keys the secure generator. ' +
        'libshelf needs glibc 2.25 or musl 1.1.20, or later.')
endif

libm = cc.find_library('m', required: false)
threads = dependency('threads')
# Some 32-bit CPUs have 64-bit atomics only through a library.
needs_libatomic = not cc.links('_Atomic long long n; int main(void) { return (int)n++; }',
  name: '64-bit atomics')
libatomic = needs_libatomic ? [cc.find_library('atomic')] : []
sodium = dependency('libsodium', version: '>= 1.0.18')

# FLINT 2 has no flint.pc, and that of FLINT 3.0 gives its folders but omits -lflint.
gmp = dependency('gmp', required: get_option('exact'))
flint_pc = dependency('flint', method: 'pkg-config', required: false)
if not flint_pc.found()
  flint = cc.find_library('flint', has_headers: 'flint/fmpz.h', header_dependencies: gmp,
    required: get_option('exact'))
elif flint_pc.version().version_compare('< 3.1')
  flint = declare_dependency(dependencies: [flint_pc,
    cc.find_library('flint', dirs: flint_pc.get_variable(pkgconfig: 'libdir'))])
else
  flint = flint_pc
endif
# Only a static link with FLINT needs this, so only shelf.pc names it.
mpfr = dependency('mpfr', required: false)
have_exact = get_option('exact').allowed() and gmp.found() and flint.found()

subdir('include')
subdir('lib')
if get_option('python')
  subdir('python')
  subdir_done()
endif
subdir('packaging')

jansson = dependency('jansson', required: get_option('command'))
have_command = jansson.found()
if have_command
  subdir('tools/shelf')
endif

# A host project gets these only by asking.
if get_option('tests').disable_auto_if(meson.is_subproject()).allowed()
  subdir('examples')
  subdir('tests')
endif
if get_option('fuzz')
  subdir('tests/fuzz')
endif
if get_option('benchmarks').disable_auto_if(meson.is_subproject() or meson.is_cross_build()).allowed()
  subdir('bench')
endif
