sources += files('card_set.c')
