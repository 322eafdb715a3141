sources += files(
  'buffer.c', 'cards.c', 'clean.c', 'columns.c', 'decode.c', 'deliver.c', 'describe.c', 'doubts.c',
  'fields.c', 'hand.c', 'header.c', 'log.c', 'options.c', 'pack.c', 'propose_columns.c',
  'propose_rows.c', 'reading.c', 'records.c', 'rows.c', 'start.c', 'study.c', 'survey.c',
  'trial.c', 'usual.c')
