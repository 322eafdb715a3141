sources += files('asymptotic.c', 'birthday.c', 'collision.c', 'control_variate.c', 'design.c',
                 'distance.c', 'exact_distance.c', 'inequalities.c', 'memo.c')
sources += files(
  'method/cuts.c',
  'method/descent_sets.c',
  'method/enumeration.c',
  'method/likelihood_ratio.c',
  'method/lower_bound.c',
  'method/monte_carlo.c',
  'method/pattern.c',
  'method/top_cards.c',
  'method/top_chance.c',
  'method/uniform.c',
  'method/upper_bound.c',
  'method/whole_deck.c',
  'method/without_cuts.c')
subdir('ratio')
subdir('score')
