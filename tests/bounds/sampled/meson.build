suite += files('lower_bound.c', 'ratio.c')
