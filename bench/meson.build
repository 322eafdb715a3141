benchmark('laws', executable('bench_laws', 'laws.c', c_args: strict_args, dependencies: shelf_dep),
  timeout: 120)
