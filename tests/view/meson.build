suite = files('card_set.c', 'view.c')
