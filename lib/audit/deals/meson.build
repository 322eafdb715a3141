sources += files('audit.c', 'battery.c', 'count_tests.c', 'counts.c', 'deal_log.c', 'late_cards.c',
                 'layout.c', 'remarks.c', 'repeated_deals.c', 'sample_size.c',
                 'score_tests.c', 'scores.c', 'without_repeats.c')
