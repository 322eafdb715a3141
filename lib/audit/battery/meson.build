sources += files('card_by_position.c', 'color_changes.c', 'correlation.c',
                 'cycles.c', 'end_cards.c', 'extreme_deck.c', 'fixed_points.c', 'guesses.c',
                 'longest_increasing.c', 'neighboring_pairs.c', 'previous_deck.c',
                 'repeated_decks.c', 'shoe_neighbors.c', 'spacings.c', 'turns.c')
