suite += files('rng.c')
