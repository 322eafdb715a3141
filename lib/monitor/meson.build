sources += files('class_ratios.c', 'design.c', 'frequencies.c', 'monitor.c', 'set_up.c',
                 'wealth.c')
subdir('bet')
