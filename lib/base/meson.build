sources += files('check.c', 'context.c', 'cpu.c', 'memory.c', 'status.c')
