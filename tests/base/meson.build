suite += files('base.c')
