suite = files('calls.c', 'cycles.c', 'full_decks.c', 'laws.c', 'manual.c',
              'routines.c', 'shapes.c', 'small_decks.c')
