sources += files('card_table.c', 'format.c', 'gather.c', 'like_columns.c', 'stream.c', 'table.c')

foreach line : import('fs').read('formats.def').split('\n')
  if line.startswith('SHF_LOG_FORMAT(')
    sources += files(line.split('(')[1].split(')')[0] + '.c')
  endif
endforeach
