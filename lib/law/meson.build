sources += files(
  'choose.c', 'enumeration.c', 'law.c', 'matrix.c', 'method.c', 'moments.c',
  'series.c', 'uniform.c',
  'cycles/laws.c', 'cycles/limit.c', 'cycles/necklaces.c', 'cycles/types.c',
  'descents/classes.c', 'descents/colors.c', 'descents/inverse.c', 'descents/scores.c',
  'positions/positions.c', 'positions/ranks.c', 'positions/spacing.c', 'positions/unloading.c',
  'shapes/increasing.c', 'shapes/shapes.c')
exact_sources += files('shapes/toeplitz.c')
inexact_sources += files('shapes/toeplitz_absent.c')
