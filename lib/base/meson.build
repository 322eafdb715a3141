sources += files('check.c', 'context.c', 'jobs.c', 'memory.c', 'status.c')
