# Each example runs as a test, and must print what its .out file holds.
examples = [
  'custom_pass',
  'deal',
  'design_check',
  'firmware',
  'first',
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

# Open MPI leaks by design, so it stays out of sanitized builds.
mpi = dependency('ompi-c', required: false)
mpirun = find_program('mpirun', required: false)
if mpi.found() and mpirun.found() and get_option('b_sanitize') == 'none'
  program = executable('mpi_simulate', 'mpi_simulate.c', c_args: strict_args,
    dependencies: [shelf_dep, mpi.as_system()])
  # The ranks talk through shared memory and the loopback interface alone.
  local = ['--allow-run-as-root', '--oversubscribe', '--mca', 'pml', 'ob1', '--mca', 'btl', 'self,vader',
           '--mca', 'oob_tcp_if_include', 'lo', '--mca', 'plm', 'isolated']
  foreach ranks : ['1', '2']
    test('mpi_simulate_' + ranks, check_output,
      args: [files('mpi_simulate.out'), mpirun.full_path(), local, '-n', ranks, program],
      suite: 'mpi', timeout: 120)
  endforeach
endif
