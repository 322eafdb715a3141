sources += files('chance.c', 'classes.c', 'counts.c', 'cut_amid_riffles.c', 'cuts.c',
                 'cyclic_classes.c', 'enumeration.c', 'forward_algorithm.c',
                 'forward_batch.c', 'forward_batch_portable.c', 'likelihood.c', 'log_chances.c',
                 'signed_chance.c', 'transfer_matrix.c')
avx2_sources += files('forward_batch_avx2.c')
avx512_sources += files('forward_batch_avx512.c')
subdir('predictor')
