sources += files('card_set.c', 'describe.c', 'fill_in.c', 'view.c')
