suite += files('statistic.c')
