suite += files('predictor.c')
