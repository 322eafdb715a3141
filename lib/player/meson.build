sources += files('contest.c', 'counter.c', 'deals.c', 'learned.c', 'play.c', 'player.c')
