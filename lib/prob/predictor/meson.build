sources += files('cards.c', 'classes.c', 'copies.c', 'counting.c', 'filter.c', 'filter_machine.c',
                 'filter_riffle.c', 'labels.c', 'orders.c', 'packets.c', 'plan.c', 'predictor.c',
                 'riffle.c')
