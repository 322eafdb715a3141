#include "bounds/ratio/sweep.h"

#include "platform/cpu.h"

void shf_run_sweep(shf_chains *chains, shf_sweep sweep, shelf_kernel kernel)
{
#ifdef __x86_64__
    if (kernel == SHELF_KERNEL_AVX512) {
        shf_run_sweep_avx512(chains, sweep);
        return;
    }
    if (shf_kernel_has_avx2(kernel)) {
        shf_run_sweep_avx2(chains, sweep);
        return;
    }
#endif
    (void)kernel;
    shf_run_sweep_portable(chains, sweep);
}
