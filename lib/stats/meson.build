sources += files('tail.c')
subdir('interval')
