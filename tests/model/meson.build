suite = files('copies.c', 'model.c')
