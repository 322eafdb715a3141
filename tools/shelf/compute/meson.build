command_sources += files(
  'budget.c',
  'distances.c',
  'distribution.c',
  'limit.c',
  'tolerance.c',
)
