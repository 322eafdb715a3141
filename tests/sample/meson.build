suite = files('batches.c', 'descriptions.c', 'known_streams.c', 'sampler.c', 'safety.c', 'stream.c')
