sources += files(
  'ambiguity.c',
  'candidates.c',
  'column_candidates.c',
  'remedies.c',
  'row_candidates.c',
  'score.c',
  'search.c',
  'sorted_hands.c',
  'start_file.c',
  'token_counts.c',
)
