# Each test is a short pass from a fixed seed. It keeps its corpus in memory, and writes an input
# that fails into the build folder. Meson would take libFuzzer's usual status for a crash, 77, as a
# skipped test.
log_seeds = []
foreach name : ['data/logs/backslash.jsonl', 'data/logs/chained-column.txt', 'data/logs/columns.csv',
                'data/logs/mistyped.txt', 'data/logs/numbered-keys.jsonl',
                'data/logs/sorted-hands.csv', 'data/logs/spreadsheet.csv', 'fuzz/nested.json']
  log_seeds += meson.current_source_dir() / '..' / name
endforeach

# Each format has a pass of its own, from its sample log. The harness reads the format's name from
# the environment.
format_seeds = {
  'rows': ['dotted.txt', 'cut-shoes-ranks.txt', 'sorted-hands.csv'],
  'column': ['chained-column.txt'],
  'columns': ['columns.csv'],
  'long': ['one-card-a-row.csv'],
  'json': ['card-objects.jsonl', 'draws.json'],
  'pbn': ['bridge.pbn'],
  'poker': ['poker-history.txt'],
  'riffles': ['riffle-strings.txt'],
}

# The reader has a second pass, from the sample logs cut to a length that holds a dozen decks of 52.
fuzzers = {
  'log': {
    'passes': {
      '': ['-runs=3000', '-len_control=0', '-max_len=200'],
      '_long': ['-runs=200', '-len_control=0', '-max_len=2048',
                '-seed_inputs=' + ','.join(log_seeds)],
    },
    'sources': '../log/json_oracle.c',
    'dependencies': dependency('jansson'),
  },
  'parse': {
    'passes': {'': ['-runs=30000', '-max_len=200']},
    'sources': '../../tools/shelf/input/parse.c',
  },
  'signs': {'passes': {'': ['-runs=30000', '-max_len=200']}},
  'monitor': {'passes': {'': ['-runs=3000', '-len_control=0', '-max_len=64']}},
}

foreach name, fuzzer : fuzzers
  program = executable('fuzz_' + name, name + '.c', 'fuzz.c', fuzzer.get('sources', []),
    include_directories: include_directories('../../tools/shelf'),
    dependencies: [internal_dep, fuzzer.get('dependencies', [])],
    link_args: '-fsanitize=fuzzer')
  foreach suffix, args : fuzzer['passes']
    test('fuzz_' + name + suffix, program,
      args: args + ['-seed=1', '-timeout=20', '-error_exitcode=1',
                    '-dict=' + meson.current_source_dir() / name + '.dict',
                    '-artifact_prefix=' + meson.current_build_dir() + '/'],
      suite: 'fuzz', timeout: 300)
  endforeach
  foreach format, logs : name == 'log' ? format_seeds : {}
    seeds = []
    foreach log : logs
      seeds += meson.current_source_dir() / '../data/logs' / log
    endforeach
    test('fuzz_log_' + format, program,
      args: ['-runs=100', '-len_control=0', '-max_len=600', '-seed_inputs=' + ','.join(seeds),
             '-seed=1', '-timeout=20', '-error_exitcode=1',
             '-dict=' + meson.current_source_dir() / 'log.dict',
             '-artifact_prefix=' + meson.current_build_dir() + '/'],
      env: {'FUZZ_FORMAT': format}, suite: 'fuzz', timeout: 300)
  endforeach
endforeach
