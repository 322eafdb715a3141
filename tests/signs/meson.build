suite += files('signs.c')
