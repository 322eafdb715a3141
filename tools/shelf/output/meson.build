command_sources += files(
  'atomic_file.c',
  'audit_report.c',
  'bins.c',
  'charts.c',
  'distance_table.c',
  'distribution.c',
  'html.c',
  'json.c',
  'page.c',
  'plots.c',
  'words.c',
)
