suite += files('ratio.c')
