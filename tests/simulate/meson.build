suite = files('simulate.c')
