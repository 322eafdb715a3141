sources += files('asymptotic.c', 'birthday.c', 'bound.c', 'collision.c', 'design.c', 'distance.c', 'estimate.c',
                 'partition.c', 'summed.c', 'witness.c')
