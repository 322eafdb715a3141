suite += files('chance.c')
