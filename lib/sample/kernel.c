/* What the callers of kernels share. */
#include "sample/kernel.h"

#include <sodium.h>

enum {
    KERNEL_STACK_BYTES = 4096
};

const shf_kernel *shf_kernel_for(shelf_kernel kernel)
{
#if defined(__x86_64__)
    if (kernel == SHELF_KERNEL_AVX512) {
        return &shf_kernel_avx512;
    }
    return kernel == SHELF_KERNEL_AVX2 ? &shf_kernel_avx2 : &shf_kernel_portable;
#elif defined(SHF_HAVE_NEON)
    return kernel == SHELF_KERNEL_NEON ? &shf_kernel_neon : &shf_kernel_portable;
#else
    (void)kernel;
    return &shf_kernel_portable;
#endif
}

uint32_t shf_bits_for(uint32_t count)
{
    uint32_t bits = 1;
    while (1U << bits < count) {
        bits++;
    }
    return bits;
}

uint8_t *shf_align_rows(uint8_t *memory)
{
    return memory + (0 - (uintptr_t)memory) % SHF_WIDEST_ROW;
}

__attribute__((noinline)) void shf_wipe_kernel_stack(void)
{
    uint8_t stack[KERNEL_STACK_BYTES];
    sodium_memzero(stack, sizeof stack);
}
