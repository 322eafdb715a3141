suite = files('calls.c', 'cycles.c', 'full_decks.c', 'laws.c', 'shapes.c', 'small_decks.c')
