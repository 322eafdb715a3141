suite = files('simulate.c', 'tally.c')
