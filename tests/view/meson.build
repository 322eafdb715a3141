suite = files('card_set.c')
