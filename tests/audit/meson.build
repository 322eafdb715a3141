suite = files('audit.c', 'logs.c', 'rates.c', 'shufflers.c', 'tails.c')
