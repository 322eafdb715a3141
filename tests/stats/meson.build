suite += files('repeats.c', 'tails.c')
subdir('interval')
