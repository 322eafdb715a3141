suite += files('base.c', 'jobs.c', 'simulation.c')
