suite = files('model.c')
