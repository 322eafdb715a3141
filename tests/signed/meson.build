suite += files('signed.c')
