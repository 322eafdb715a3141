sources += files(
  'compose.c', 'describe.c', 'labels.c', 'machines.c', 'unloading.c',
  'pass/coin.c', 'pass/packets.c', 'pass/pass.c', 'pass/table.c')

foreach line : import('fs').read('pass/kinds.def').split('\n')
  if line.startswith('SHF_PASS_KIND(')
    sources += files('pass' / line.split(',')[1].split(')')[0].strip() + '.c')
  endif
endforeach
