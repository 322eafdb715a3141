command_tests = executable('test_command',
  'analyze.c', 'audit.c', 'design.c', 'html.c', 'law.c', 'logs.c', 'numbers.c', 'parse.c', 'prob.c',
  'report.c', 'sample.c', 'shell.c', 'usage.c', 'views.c', 'watch.c', '../../tools/shelf/input/parse.c',
  c_args: ['-DSHELF_COMMAND="@0@"'.format(shelf_command.full_path()),
           '-DSHELF_MANUAL="@0@"'.format(meson.project_source_root() / 'docs' / 'shelf.1')],
  include_directories: include_directories('../../tools/shelf'),
  dependencies: [support_dep, cc.find_library('util', required: false)])

test('command', command_tests, args: quick_tests, depends: shelf_command, suite: 'command',
  timeout: 600)
test('command_slow', command_tests, args: slow_tests, depends: shelf_command, suite: 'slow',
  timeout: 600)

test('transcripts', find_program('../project/check_transcripts.py'),
  args: [shelf_command, files('../../README.md', '../../docs/guide.md')],
  suite: 'slow', timeout: 300)
