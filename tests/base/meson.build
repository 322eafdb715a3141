suite += files('base.c', 'jobs.c')
