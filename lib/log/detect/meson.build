sources += files(
  'ambiguity.c',
  'candidates.c',
  'column_candidates.c',
  'remedies.c',
  'remedy_list.c',
  'row_candidates.c',
  'score.c',
  'search.c',
  'start_file.c',
  'token_counts.c',
  'unread_forms.c',
  'word_decks.c',
)
