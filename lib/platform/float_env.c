/* Reading the registers is quick and writing them is slow, so each is written only if it is wrong.
 * The library never reads a flag, so the caller's flags need no clearing on the way in. */
#include "platform/float_env.h"

#if defined(__x86_64__)

/* The library computes in SSE, whose modes and flags are in MXCSR. The x87 unit counts too: printf
 * takes its rounding from there, and the C library and FLINT may compute in it. */
enum {
    MXCSR_DEFAULT = 0x1f80,
    MXCSR_FLAGS = 0x3f,
    X87_DEFAULT = 0x37f,
    X87_FLAGS = 0xff
};

static shf_float_env read_registers(void)
{
    uint32_t mxcsr = 0;
    uint16_t x87_control = 0;
    uint16_t x87_status = 0;
    __asm__ volatile("stmxcsr %0; fnstcw %1; fnstsw %2"
                     : "=m"(mxcsr), "=m"(x87_control), "=a"(x87_status));
    return (shf_float_env){mxcsr, x87_control, x87_status & X87_FLAGS};
}

static void write_mxcsr(uint32_t mxcsr)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(mxcsr));
}

/* The flags can be written only as a part of the whole x87 environment. */
static void write_x87(uint32_t control, uint32_t flags)
{
    struct {
        uint32_t control;
        uint32_t status;
        uint32_t rest[5];
    } x87 = {0};
    __asm__ volatile("fnstenv %0" : "+m"(x87));
    x87.control = control;
    x87.status = (x87.status & ~(uint32_t)X87_FLAGS) | flags;
    __asm__ volatile("fldenv %0" : : "m"(x87));
}

shf_float_env shf_float_env_enter(void)
{
    const shf_float_env saved = read_registers();
    if ((saved.mxcsr & ~(uint32_t)MXCSR_FLAGS) != MXCSR_DEFAULT) {
        write_mxcsr(MXCSR_DEFAULT);
    }
    if (saved.x87_control != X87_DEFAULT) {
        write_x87(X87_DEFAULT, 0);
    }
    return saved;
}

void shf_float_env_leave(const shf_float_env *saved)
{
    const shf_float_env now = read_registers();
    if (now.mxcsr != saved->mxcsr) {
        write_mxcsr(saved->mxcsr);
    }
    if (now.x87_control != saved->x87_control || now.x87_flags != saved->x87_flags) {
        write_x87(saved->x87_control, saved->x87_flags);
    }
}

#elif defined(__aarch64__)

/* FPCR holds the modes, which are all 0 by default, and FPSR the flags. */
static shf_float_env read_registers(void)
{
    shf_float_env now = {0};
    __asm__ volatile("mrs %0, fpcr; mrs %1, fpsr" : "=r"(now.control), "=r"(now.status));
    return now;
}

static void write_fpcr(uint64_t fpcr)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(fpcr));
}

shf_float_env shf_float_env_enter(void)
{
    const shf_float_env saved = read_registers();
    if (saved.control != 0) {
        write_fpcr(0);
    }
    return saved;
}

void shf_float_env_leave(const shf_float_env *saved)
{
    const shf_float_env now = read_registers();
    if (now.control != saved->control) {
        write_fpcr(saved->control);
    }
    if (now.status != saved->status) {
        __asm__ volatile("msr fpsr, %0" : : "r"(saved->status));
    }
}

#else

/* On 32-bit ARM this reads and writes FPSCR, which also holds the mode that flushes to zero. */
shf_float_env shf_float_env_enter(void)
{
    fenv_t saved;
    fegetenv(&saved);
    fesetenv(FE_DFL_ENV);
    return saved;
}

void shf_float_env_leave(const shf_float_env *saved)
{
    fesetenv(saved);
}

#endif
