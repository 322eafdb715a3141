suite += files('chance.c')
subdir('predictor')
