suite += files('filter.c', 'predictor.c', 'view.c')
