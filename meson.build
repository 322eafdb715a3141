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

libm = cc.find_library('m', required: false)
threads = dependency('threads')
# Some 32-bit CPUs have 64-bit atomics only through a library.
needs_libatomic = not cc.links('_Atomic long long n; int main(void) { return (int)n++; }',
  name: '64-bit atomics')
libatomic = needs_libatomic ? [cc.find_library('atomic')] : []
sodium = dependency('libsodium', version: '>= 1.0.18')

# FLINT 2 has no flint.pc, and that of FLINT 3.0 omits -lflint.
gmp = dependency('gmp', required: get_option('exact'))
flint = dependency('flint', version: '>= 3.1', required: false)
if not flint.found()
  flint = cc.find_library('flint', has_headers: 'flint/fmpz.h', required: get_option('exact'))
endif
# Only a static link with FLINT needs this, so only shelf.pc names it.
mpfr = dependency('mpfr', required: false)
have_exact = get_option('exact').allowed() and gmp.found() and flint.found()

subdir('include')
subdir('lib')
subdir('pkgconfig')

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
