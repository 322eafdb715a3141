sources += files('g_test.c', 'repeats.c', 'saddlepoint.c', 'sum.c', 'tail.c')
subdir('interval')
