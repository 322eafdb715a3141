sources += files('statistic.c')
