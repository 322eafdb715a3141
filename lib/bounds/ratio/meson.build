sources += files(
  'annealing.c',
  'pile_filter.c',
  'pile_lanes.c',
  'pile_lanes_portable.c',
  'pilot.c',
  'sweep.c',
  'sweep_portable.c',
  'tilt.c',
  'trials.c',
  'unloading.c')
avx2_sources += files('pile_lanes_avx2.c', 'sweep_avx2.c')
avx512_sources += files('pile_lanes_avx512.c', 'sweep_avx512.c')
