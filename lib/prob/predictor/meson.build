sources += files('classes.c', 'labels.c', 'packets.c', 'predictor.c', 'riffle.c')
