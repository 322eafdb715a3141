sources += files('signs.c')
