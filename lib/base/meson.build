sources += files('check.c', 'context.c', 'memory.c', 'status.c')
