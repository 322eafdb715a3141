suite = files(
  'accounting.c',
  'ambiguity.c',
  'bad_decks.c',
  'forms.c',
  'formats.c',
  'harness.c',
  'json.c',
  'json_oracle.c',
  'live.c',
  'partial.c',
  'reader.c',
  'samples.c',
  'starts.c',
  'tables_and_hands.c',
)

test('public_logs', executable('public_logs', 'public_logs.c', dependencies: shelf_dep),
  suite: 'library')
