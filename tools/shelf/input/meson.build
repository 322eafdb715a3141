command_sources += files(
  'log_audit.c',
  'log_files.c',
  'option_rows.c',
  'options.c',
  'parse.c',
  'sampling.c',
  'shuffler.c',
  'spelling.c',
  'view.c',
  'waiting.c',
)
