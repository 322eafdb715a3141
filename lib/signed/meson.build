sources += files('shuffle.c', 'signed.c')
