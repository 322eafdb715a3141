suite += files('chance.c')
suite += files('predictor.c')
