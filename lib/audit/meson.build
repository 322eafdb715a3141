sources += files('audit.c', 'battery.c', 'fit.c', 'labels.c', 'mean_test.c',
                 'null_distribution.c', 'null_sample.c', 'numbering.c', 'other_starts.c',
                 'rejections.c', 'remarks.c', 'repeats.c', 'report.c',
                 'report_accessors.c', 'sample_size.c', 'series.c', 'sources.c', 'summary.c',
                 'table_test.c', 'top_chance.c', 'words.c')
subdir('battery')
subdir('cause')
subdir('deals')
