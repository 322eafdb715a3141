suite = files('doubts.c', 'faulty.c', 'forms.c', 'harness.c', 'reader.c', 'samples.c', 'starts.c')
