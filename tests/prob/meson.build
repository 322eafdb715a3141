suite += files('chance.c', 'cuts.c')
subdir('predictor')
