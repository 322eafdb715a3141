suite = files('birthday.c', 'ratio.c', 'design.c', 'distance.c')
