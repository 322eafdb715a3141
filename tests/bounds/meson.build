suite = files('birthday.c', 'design.c', 'distance.c')
subdir('sampled')
