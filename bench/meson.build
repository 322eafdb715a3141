benchmark('laws', executable('bench_laws', 'laws.c', c_args: strict_args, dependencies: shelf_dep),
  timeout: 120)
benchmark('audit_rates', executable('audit_rates', 'audit_rates.c', '../tests/audit/shufflers.c',
  c_args: strict_args, dependencies: shelf_dep), timeout: 1800)
