benchmark('laws', executable('bench_laws', 'laws.c', c_args: strict_args, dependencies: shelf_dep),
  timeout: 120)
benchmark('audit_rates', executable('audit_rates', 'audit_rates.c', '../tests/audit/shufflers.c',
  '../tests/audit/dealers.c', c_args: strict_args, dependencies: internal_dep), timeout: 7200)
benchmark('cause_rates', executable('cause_rates', 'cause_rates.c', '../tests/audit/cause/faults.c',
  '../tests/audit/shufflers.c', c_args: strict_args, dependencies: shelf_dep), timeout: 1800, verbose: true)

race = declare_dependency(sources: 'race.c', dependencies: [shelf_dep, libm])

# The peers get every advantage. The library stays as it is built for any CPU.
tuned = ['-O3'] + cc.get_supported_arguments('-march=native')
peer_sources = ['peers.c']
peer_args = []
if add_languages('cpp', required: false, native: false)
  peer_sources += 'peer_std.cpp'
  peer_args += '-DHAVE_STD'
endif
gsl = dependency('gsl', required: false)
if gsl.found()
  peer_sources += 'peer_gsl.c'
  peer_args += '-DHAVE_GSL'
endif
peers = static_library('peers', peer_sources,
  c_args: tuned, cpp_args: tuned, include_directories: private_include, dependencies: [sodium, gsl])

benchmark('dealing',
  executable('dealing', 'dealing.c', c_args: strict_args + peer_args, link_with: peers,
             dependencies: race),
  timeout: 600, verbose: true)

if have_exact
  gp = find_program('gp', required: false)
  benchmark('exact',
    executable('exact', 'exact.c', c_args: tuned, dependencies: [race, gmp, flint]),
    args: gp.found() ? [gp.full_path(), files('distances.gp')] : [],
    timeout: 600, verbose: true)
endif

benchmark('growth', executable('growth', 'growth.c', c_args: strict_args, dependencies: race),
  timeout: 600, verbose: true)

if have_command
  benchmark('from_file',
    executable('from_file', 'from_file.c', c_args: strict_args, dependencies: race),
    args: shelf_command, timeout: 600, verbose: true)
  benchmark('estimates', executable('bench_estimates', 'estimates.c', c_args: strict_args),
    args: shelf_command, timeout: 600, verbose: true)
endif

benchmark('views', executable('bench_views', 'views.c', c_args: strict_args, dependencies: shelf_dep),
  timeout: 1800, verbose: true)

benchmark('monitor_rates',
  executable('monitor_rates', 'monitor_rates.c', '../tests/audit/shufflers.c', c_args: strict_args,
             dependencies: shelf_dep),
  timeout: 1800, verbose: true)

benchmark('player',
  executable('bench_player', 'player.c', c_args: strict_args, dependencies: [shelf_dep, libm]),
  timeout: 600, verbose: true)
