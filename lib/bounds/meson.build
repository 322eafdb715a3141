sources += files('asymptotic.c', 'birthday.c', 'collision.c', 'design.c', 'distance.c',
                 'exact_distance.c')
sources += files(
  'method/descent_sets.c',
  'method/enumeration.c',
  'method/likelihood_ratio.c',
  'method/lower_bound.c',
  'method/monte_carlo.c',
  'method/pattern.c',
  'method/top_chance.c',
  'method/uniform.c',
  'method/upper_bound.c',
  'method/whole_deck.c')
sources += files(
  'ratio/annealing.c',
  'ratio/pile_filter.c',
  'ratio/pilot.c',
  'ratio/sweep.c',
  'ratio/tilt.c',
  'ratio/trials.c')
avx2_sources += files('ratio/sweep_avx2.c')
avx512_sources += files('ratio/sweep_avx512.c')
