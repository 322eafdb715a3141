sources += files('measures.c')
sources += files('scan.c')
avx2_sources += files('scan_avx2.c')
