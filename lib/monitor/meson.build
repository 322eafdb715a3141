sources += files('class_ratios.c', 'design.c', 'frequencies.c', 'monitor.c', 'set_up.c', 'state.c',
                 'wealth.c')
subdir('bet')
