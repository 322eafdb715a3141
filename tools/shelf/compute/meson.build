command_sources += files(
  'budget.c',
  'distances.c',
  'distribution.c',
  'least_shelves.c',
  'limit.c',
  'player.c',
  'tolerance.c',
  'view_distances.c',
)
