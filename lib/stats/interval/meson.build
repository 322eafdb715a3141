sources += files('bernstein.c', 'chernoff.c', 'confidence_sequence.c')
