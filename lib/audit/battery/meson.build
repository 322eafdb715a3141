# These hold several tests each. Any other test has a file of its own name.
sources += files('correlation.c', 'end_cards.c', 'shoe_scores.c', 'turns.c')

foreach line : import('fs').read('table.h').split('\n')
  if line.startswith('TEST(')
    test_file = line.split('(')[1].split(')')[0] + '.c'
    if import('fs').is_file(test_file)
      sources += files(test_file)
    endif
  endif
endforeach
