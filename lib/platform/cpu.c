#include "platform/cpu.h"

#include "platform/system.h"

bool shf_cpu_has(shelf_kernel kernel)
{
#if defined(__x86_64__)
    if (kernel == SHELF_KERNEL_AVX2) {
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt");
    }
    if (kernel == SHELF_KERNEL_AVX512) {
        return __builtin_cpu_supports("avx512bw");
    }
#elif defined(SHF_HAVE_NEON) && defined(__arm__)
    if (kernel == SHELF_KERNEL_NEON) {
        return shf_system_has_neon();
    }
#elif defined(SHF_HAVE_NEON)
    if (kernel == SHELF_KERNEL_NEON) {
        return true;
    }
#endif
    return kernel == SHELF_KERNEL_PORTABLE;
}

bool shf_cpu_has_vbmi_and_gfni(void)
{
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("gfni");
#else
    return false;
#endif
}

shelf_kernel shf_best_kernel(void)
{
    if (shf_cpu_has(SHELF_KERNEL_AVX512)) {
        return SHELF_KERNEL_AVX512;
    }
    if (shf_cpu_has(SHELF_KERNEL_AVX2)) {
        return SHELF_KERNEL_AVX2;
    }
    return shf_cpu_has(SHELF_KERNEL_NEON) ? SHELF_KERNEL_NEON : SHELF_KERNEL_PORTABLE;
}
