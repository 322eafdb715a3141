suite += files('player.c')
