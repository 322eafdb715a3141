sources += files('causes.c', 'draws.c', 'program.c', 'repeats.c', 'sorts.c', 'stay_chance.c',
                 'table_fit.c')

foreach line : import('fs').read('table.h').split('\n')
  if line.startswith('CAUSE(')
    sources += files(line.split('(')[1].split(')')[0] + '.c')
  endif
endforeach
