# Each test is a short pass from a fixed seed. It keeps its corpus in memory, and writes an input
# that fails into the build folder. Meson would take libFuzzer's usual status for a crash, 77, as a
# skipped test.
fuzzers = {
  'log': {'args': ['-runs=8000', '-len_control=0']},
  'parse': {'args': ['-runs=30000'], 'sources': '../../tools/shelf/input/parse.c'},
  'signs': {'args': ['-runs=30000']},
}

foreach name, fuzzer : fuzzers
  program = executable('fuzz_' + name, name + '.c', 'fuzz.c', fuzzer.get('sources', []),
    include_directories: include_directories('../../tools/shelf'),
    dependencies: internal_dep,
    link_args: '-fsanitize=fuzzer')
  test('fuzz_' + name, program,
    args: fuzzer['args'] + ['-seed=1', '-max_len=200', '-timeout=20', '-error_exitcode=1',
                            '-dict=' + meson.current_source_dir() / name + '.dict',
                            '-artifact_prefix=' + meson.current_build_dir() + '/'],
    suite: 'fuzz', timeout: 300)
endforeach
