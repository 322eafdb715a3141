command_sources += files(
  'dealer.c',
  'log_audit.c',
  'log_files.c',
  'option_rows.c',
  'options.c',
  'parse.c',
  'shuffler.c',
)
