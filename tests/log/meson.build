suite = files(
  'accounting.c',
  'ambiguity.c',
  'bad_decks.c',
  'forms.c',
  'harness.c',
  'json.c',
  'json_oracle.c',
  'reader.c',
  'samples.c',
  'starts.c',
  'unread_forms.c',
)

test('public_logs', executable('public_logs', 'public_logs.c', dependencies: shelf_dep),
  suite: 'library')
