suite += files('perm.c')
