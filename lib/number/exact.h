/* GMP and FLINT, for the files that only an exact build has. */
#ifndef SHF_EXACT_H
#define SHF_EXACT_H

/* FLINT 3 declares its GMP conversions only if this comes first. */
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpz.h>

#include "number/arith.h"

static inline mpz_ptr shf_mpz(shf_scalar *scalar)
{
    return (mpz_ptr)(void *)scalar;
}

static inline mpz_srcptr shf_mpz_src(const shf_scalar *scalar)
{
    return (mpz_srcptr)(const void *)scalar;
}

/* Call before using FLINT. It keeps a pool for each thread, and this has it freed when the thread
 * exits. No handle holds a FLINT value, so handles are free to move between threads. */
void shf_flint_enter(void);

#endif
