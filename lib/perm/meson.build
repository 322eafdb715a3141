sources += files('measures.c')
