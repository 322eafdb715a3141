/* Exact results as GMP values. shelf.h leaves this out; a program that includes it links GMP. */
#ifndef SHELF_GMP_H
#define SHELF_GMP_H

#include <gmp.h>

#include "number.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Sets an initialized `value` to the number. Errors are those of shelf_number_to_fraction. */
SHELF_API shelf_status shelf_number_to_mpq(shelf_ctx *ctx, mpq_ptr value,
                                           const shelf_number *number);

#ifdef __cplusplus
}
#endif

#endif
