sources += files(
  'choose.c', 'classes.c', 'colors.c', 'cycle_laws.c', 'cycles.c', 'increasing.c', 'inverse.c',
  'law.c', 'listed.c', 'matrix.c', 'moments.c', 'necklaces.c', 'neighbours.c', 'positions.c',
  'scores.c', 'series.c', 'shapes.c', 'spacing.c', 'uniform.c')
exact_sources += files('toeplitz.c')
inexact_sources += files('toeplitz_absent.c')
