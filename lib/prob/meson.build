sources += files('chance.c', 'classes.c', 'counts.c', 'fold.c', 'listing.c', 'log_chances.c',
                 'walk.c', 'walker.c')
avx2_sources += files('walker_avx2.c')
sources += files('predictor.c', 'predictor_classes.c', 'predictor_labels.c', 'predictor_packets.c',
                 'predictor_riffle.c')
sources += files('signed_chance.c')
