sources += files('simulate.c', 'tally.c')
