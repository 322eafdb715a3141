sources += files(
  'cyclic.c',
  'impossible.c',
  'nearby.c',
  'neighbors.c',
  'other_labels.c',
  'positions.c',
  'positions_from_bottom.c',
  'repeats.c',
  'riffles.c',
  'shelves.c',
  'stuck_card.c',
  'top_chance.c',
)
