# Plain programs on the public API. They need no Criterion, so they also run on a cross build.
sanitized = get_option('b_sanitize') != 'none'
plain_deps = [shelf_dep, libm, threads]

test('known_answers', executable('known_answers', 'known_answers.c', dependencies: plain_deps),
  suite: 'known_answers', timeout: 300)
test('threads', executable('threads', 'threads.c', dependencies: plain_deps),
  suite: 'threads', timeout: 300)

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
  endif
elif get_option('b_sanitize') == 'memory'
  test('secret_kernels',
    executable('secret_kernels', 'secret_kernels.c', '../../lib/platform/cpu.c',
               '../../lib/sample/kernel_portable.c',
               link_with: kernels, include_directories: library_includes),
    suite: 'secrets')
endif
