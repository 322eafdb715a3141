suite = files('alarms.c', 'means.c', 'state.c', 'watching.c', '../audit/shufflers.c')
