# tools/test.sh leaves out the suite "slow", which has each Criterion test whose name starts so.
quick_tests = ['--filter', '*/!(slow_*)']
slow_tests = ['--filter', '*/slow_*']
add_test_setup('quick', exclude_suites: 'slow', is_default: not meson.is_subproject())
add_test_setup('full')

skip = find_program('project/skip.sh')

subdir('abi')
subdir('embedding')
subdir('project')

criterion = dependency('criterion', required: get_option('tests'))
test_json = dependency('jansson', required: get_option('tests'))
if not criterion.found() or not test_json.found()
  missing = criterion.found() ? 'Jansson' : 'Criterion'
  foreach name : ['library', 'command']
    test(name + '_needs_' + missing, skip, args: missing + ' was not found', suite: name)
  endforeach
  subdir_done()
endif

test_deps = [internal_dep, criterion, test_json] + (have_exact ? [gmp] : [])
support = static_library('support',
  'support/brute.c', 'support/faults.c', 'support/recipe.c', 'support/support.c', 'support/views.c',
  c_args: '-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data'),
  dependencies: test_deps)
support_dep = declare_dependency(
  link_with: support, include_directories: 'support', dependencies: test_deps)

# Each folder mirrors one of lib/, and sets `suite` to its Criterion files.
foreach module : ['platform', 'base', 'number', 'rng', 'signs', 'perm', 'stats', 'view', 'statistic',
                  'signed', 'model', 'sample', 'prob', 'bounds', 'law', 'simulate', 'log', 'audit',
                  'player', 'monitor', 'log_audit']
  suite = []
  subdir(module)
  if suite.length() > 0
    program = executable('test_' + module, suite, dependencies: support_dep)
    test(module, program, args: quick_tests, suite: 'library', timeout: 300)
    test(module + '_slow', program, args: slow_tests, suite: 'slow', timeout: 600)
  endif
endforeach

if have_command
  subdir('command')
else
  test('command', skip, args: 'the command is not in this build', suite: 'command')
endif
