sources += files('audit.c', 'baseline.c', 'explain.c', 'fit.c', 'judge.c', 'needed.c', 'read.c',
                 'reference.c', 'report.c', 'shoe.c', 'spread.c', 'sum.c', 'tally.c',
                 'test_repeats.c', 'test_scores.c', 'test_tables.c', 'top_chance.c', 'words.c')
