suite += files('interval.c')
