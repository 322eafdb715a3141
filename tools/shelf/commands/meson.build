command_sources += files(
  'analyze.c',
  'audit.c',
  'design.c',
  'law.c',
  'prob.c',
  'sample.c',
  'watch.c',
)
