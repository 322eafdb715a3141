sources += files(
  'format.c',
  'json.c',
  'loose_text.c',
  'side_by_side.c',
  'stream.c',
  'table.c',
)
