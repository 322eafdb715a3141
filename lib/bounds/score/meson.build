sources += files('classifier.c', 'features.c', 'relaxed.c')
