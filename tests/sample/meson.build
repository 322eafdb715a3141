suite = files('descriptions.c', 'sampler.c', 'safety.c', 'stream.c')
