suite = files('audit.c', 'dealers.c', 'deals.c', 'findings.c', 'logs.c', 'null_distribution.c',
              'other_starts.c', 'previous_deck.c', 'rates.c', 'repeated_deals.c', 'shufflers.c')
suite += files('cause/causes.c', 'cause/faults.c')
