sources += files('measures.c', 'perm.c', 'rsk.c', 'scan.c', 'sort.c', 'structure.c')
avx2_sources += files('scan_avx2.c')
vbmi_sources += files('scan_avx512.c')
