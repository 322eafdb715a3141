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
subdir('ratio')
subdir('score')
