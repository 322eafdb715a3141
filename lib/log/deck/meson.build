sources += files(
  'card_fields.c',
  'card_id.c',
  'column.c',
  'deals.c',
  'deck_check.c',
  'header.c',
  'objects.c',
  'parse.c',
  'parser.c',
  'rows.c',
  'standard_deck.c',
)
