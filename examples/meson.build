# Each example runs as a test, and must print what its .out file holds.
examples = [
  'audit_in_a_test',
  'paper_tables',
]

exact_examples = [
]

check_output = find_program('../tests/scripts/check_output.sh')
foreach name : examples + (have_exact ? exact_examples : [])
  program = executable(name, name + '.c', c_args: strict_args, dependencies: [shelf_dep, libm])
  test(name, check_output, args: [files(name + '.out'), program], suite: 'examples', timeout: 120)
endforeach
