sources += files('deliver.c', 'describe.c', 'live.c', 'options.c', 'reader.c', 'table_view.c')

foreach folder : ['text', 'deck', 'format', 'detect', 'hands', 'partial']
  subdir(folder)
endforeach
