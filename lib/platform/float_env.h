/* The floating-point environment: rounding, traps, flushing to zero, and the exception flags. */
#ifndef SHF_FLOAT_ENV_H
#define SHF_FLOAT_ENV_H

#include <stdint.h>

#if defined(__x86_64__)
typedef struct shf_float_env {
    uint32_t mxcsr;
    uint16_t x87_control;
    uint16_t x87_flags;
} shf_float_env;
#elif defined(__aarch64__)
typedef struct shf_float_env {
    uint64_t control;
    uint64_t status;
} shf_float_env;
#else
#include <fenv.h>
typedef fenv_t shf_float_env;
#endif

/* Installs the default modes, and returns the environment that was there. These two are not
 * inline, because a compiler moves arithmetic past an instruction more freely than past a call. */
shf_float_env shf_float_env_enter(void);
void shf_float_env_leave(const shf_float_env *saved);

/* The first line of a public call. The call then rounds to nearest, traps nothing and keeps
 * subnormal numbers, and every return gives the caller back its own modes and flags.
 * tests/project/check_guards.py says which calls need it. */
#define SHF_DEFAULT_FLOAT_ENV()                                                             \
    __attribute__((cleanup(shf_float_env_leave), unused)) const shf_float_env shf_callers = \
        shf_float_env_enter()

#endif
