/* Floating-point environments that a host may be in. */
#ifndef FLOAT_MODES_H
#define FLOAT_MODES_H

#include <fenv.h>
#include <stdint.h>

typedef enum float_mode {
    PLAIN,
    DOWNWARD,
    UPWARD,
    TOWARD_ZERO,
    TRAPS,
    FLUSH_TO_ZERO,
    FLAGS_RAISED,
    SHORT_X87,
    FLOAT_MODES
} float_mode;

static inline void flush_to_zero(void)
{
#if defined(__x86_64__)
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040); /* results, and operands too */
#elif defined(__aarch64__)
    __asm__ volatile("msr fpcr, %0" : : "r"(UINT64_C(1) << 24));
#elif defined(__ARM_FP)
    __asm__ volatile("vmsr fpscr, %0" : : "r"(UINT32_C(1) << 24));
#endif
}

/* Most ARM CPUs have none, and musl has no call for it. */
static inline void enable_traps(void)
{
#ifdef __GLIBC__
    feenableexcept(FE_ALL_EXCEPT);
#endif
}

/* The x87 unit alone rounds downward to 24 bits. */
static inline void shorten_x87(void)
{
#if defined(__x86_64__)
    const uint16_t control = 0x047f;
    __asm__ volatile("fldcw %0" : : "m"(control));
#endif
}

static inline void set_float_mode(float_mode mode)
{
    static const int roundings[FLOAT_MODES] = {
        [DOWNWARD] = FE_DOWNWARD, [UPWARD] = FE_UPWARD, [TOWARD_ZERO] = FE_TOWARDZERO};
    fesetenv(FE_DFL_ENV);
    if (mode == TRAPS) {
        enable_traps();
    } else if (mode == FLUSH_TO_ZERO) {
        flush_to_zero();
    } else if (mode == FLAGS_RAISED) {
        feraiseexcept(FE_UNDERFLOW | FE_DIVBYZERO);
    } else if (mode == SHORT_X87) {
        shorten_x87();
    } else if (mode != PLAIN) {
        fesetround(roundings[mode]);
    }
}

/* All the modes and flags, as one number. */
static inline uint64_t float_state(void)
{
    uint64_t modes = 0;
#if defined(__x86_64__)
    uint16_t x87 = 0;
    __asm__ volatile("fnstcw %0" : "=m"(x87));
    modes = (uint64_t)x87 << 16 | __builtin_ia32_stmxcsr();
#elif defined(__aarch64__)
    __asm__ volatile("mrs %0, fpcr" : "=r"(modes));
#elif defined(__ARM_FP)
    uint32_t fpscr = 0;
    __asm__ volatile("vmrs %0, fpscr" : "=r"(fpscr));
    modes = fpscr & 0x07ffffff; /* without the result of the last comparison */
#else
    modes = (uint64_t)fegetround() << 8; /* above the bits that float_modes drops */
#endif
    return modes << 16 | (uint64_t)fetestexcept(FE_ALL_EXCEPT);
}

static inline uint64_t float_modes(void)
{
#if defined(__x86_64__)
    const uint64_t register_flags = 0x3f;
#else
    const uint64_t register_flags = 0x9f;
#endif
    return float_state() >> 16 & ~register_flags;
}

#endif
