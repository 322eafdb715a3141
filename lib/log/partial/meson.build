sources += files(
  'other_columns.c',
  'partial.c',
  'source_deck.c',
  'survey.c',
)
