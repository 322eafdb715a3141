sources += files('batch.c', 'block.c', 'descriptions.c', 'kernel.c', 'kernel_portable.c', 'moves.c',
                 'sampler.c', 'self_test.c')

networks = custom_target('networks',
  output: 'networks.h',
  command: [find_program('make_networks.py')],
  capture: true)
avx2_sources += [files('kernel_avx2.c'), networks]
avx512_sources += [files('kernel_avx512.c'), networks]
neon_sources += files('kernel_neon.c')
