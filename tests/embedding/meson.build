# Plain programs on the public API. They need no Criterion, so they also run on a cross build.
sanitized = get_option('b_sanitize') != 'none'
plain_deps = [shelf_dep, libm, threads]

test('known_answers', executable('known_answers', 'known_answers.c', dependencies: plain_deps),
  suite: 'known_answers', timeout: 300)
test('threads', executable('threads', 'threads.c', dependencies: plain_deps),
  suite: 'threads', timeout: 300)
test('float_env',
  executable('float_env', 'float_env.c', c_args: '-D_GNU_SOURCE', dependencies: plain_deps),
  suite: 'known_answers', timeout: 600)
test('float_guard',
  executable('float_guard', 'float_guard.c', c_args: '-D_GNU_SOURCE',
    dependencies: internal_dep),
  suite: 'known_answers')

# These replace functions of the C library, or limit its system calls, which sanitizers also do.
if not sanitized and not meson.is_cross_build()
  host_deps = plain_deps + [sodium, dependency('dl'), cc.find_library('rt', required: false)]
  foreach name : ['forks', 'inherited_locks', 'signals']
    test(name, executable(name, name + '.c', c_args: '-D_GNU_SOURCE', dependencies: host_deps),
      suite: 'host', timeout: 120)
  endforeach

  if cc.has_header('linux/seccomp.h') and cc.has_header_symbol('sys/syscall.h', 'SYS_clone3') and \
     cc.sizeof('long') == 8
    test('seccomp', executable('seccomp', 'seccomp.c', dependencies: plain_deps),
      args: files('../../docs/embedding.md'), suite: 'host', timeout: 120)
  else
    test('seccomp', skip, args: 'it needs the headers of 64-bit Linux 5.3 or later', suite: 'host')
  endif

  if have_exact
    test('unload',
      executable('unload', 'unload.c', include_directories: public_include,
        dependencies: [threads, dependency('dl')]),
      args: shared_module('plugin', 'plugin.c', dependencies: internal_dep),
      suite: 'host', timeout: 120)
  endif
endif

if not sanitized
  test('stack', executable('stack', 'stack.c', dependencies: plain_deps), suite: 'known_answers')
  test('limits', executable('limits', 'limits.c', dependencies: plain_deps),
    suite: 'slow', timeout: 900)

  valgrind = find_program('valgrind', required: false)
  if valgrind.found() and cc.has_header('valgrind/memcheck.h') and not meson.is_cross_build()
    secrets = executable('secrets', 'secrets.c', dependencies: plain_deps)
    memcheck = ['--quiet', '--error-exitcode=9',
                '--suppressions=' + meson.current_source_dir() / 'rejections.supp']
    test('secrets', valgrind, args: [memcheck, secrets], suite: 'secrets', timeout: 120)
    test('secrets_control', valgrind, args: [memcheck, secrets, 'control'], suite: 'secrets',
      timeout: 120, should_fail: true)
  else
    test('secrets_needs_Valgrind', skip, suite: 'secrets',
      args: 'Valgrind or its headers were not found, or this is a cross build')
  endif
elif get_option('b_sanitize') == 'memory'
  test('secret_kernels',
    executable('secret_kernels', 'secret_kernels.c', '../../lib/platform/cpu.c',
               '../../lib/sample/kernel_portable.c',
               link_with: kernels, include_directories: library_includes),
    suite: 'secrets')
endif

test('monitor_state', executable('monitor_state', 'monitor_state.c', dependencies: plain_deps),
  args: meson.current_source_dir() / '..' / 'data' / 'monitor', suite: 'known_answers', timeout: 300)
