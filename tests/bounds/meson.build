suite = files('birthday.c', 'cuts.c', 'design.c', 'distance.c', 'exact_views.c')
subdir('sampled')
