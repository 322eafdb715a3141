sources += files('card_set.c', 'describe.c', 'view.c')
