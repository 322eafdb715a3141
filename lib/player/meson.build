sources += files('counter.c', 'player.c')
