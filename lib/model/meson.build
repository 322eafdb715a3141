sources += files('compose.c', 'construct.c', 'describe.c', 'labels.c')
