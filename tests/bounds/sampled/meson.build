suite += files('control_variate.c', 'lower_bound.c', 'ratio.c')
