/* Which kernels this CPU can run. */
#ifndef SHF_CPU_H
#define SHF_CPU_H

#include "shelf/base.h"

bool shf_cpu_has(shelf_kernel kernel);
shelf_kernel shf_best_kernel(void);

/* The AVX-512 kernel needs only AVX-512BW, but its scan of decks needs these too. */
bool shf_cpu_has_vbmi_and_gfni(void);

static inline bool shf_kernel_has_avx2(shelf_kernel kernel)
{
    return kernel == SHELF_KERNEL_AVX2 || kernel == SHELF_KERNEL_AVX512;
}

#endif
