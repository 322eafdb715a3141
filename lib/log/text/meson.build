sources += files(
  'buffer.c',
  'clean.c',
  'decode.c',
  'fields.c',
  'json_records.c',
  'json_tokens.c',
  'phrase.c',
  'record.c',
  'scanner.c',
  'words.c',
)
