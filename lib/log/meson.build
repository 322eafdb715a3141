sources += files('deliver.c', 'describe.c', 'options.c', 'reader.c')

foreach folder : ['text', 'deck', 'format', 'detect']
  subdir(folder)
endforeach
