sources += files(
  'annealing.c',
  'pile_filter.c',
  'pilot.c',
  'sweep.c',
  'sweep_portable.c',
  'tilt.c',
  'trials.c',
  'unloading.c')
avx2_sources += files('sweep_avx2.c')
avx512_sources += files('sweep_avx512.c')
