sources += files('draw.c', 'fork.c', 'recover.c', 'rng.c', 'vendor.c')
