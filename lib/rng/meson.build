sources += files('draw.c', 'fork.c', 'rng.c', 'vendor.c')
