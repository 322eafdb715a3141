/* Sequences of + and - signs (section 4.1 of the paper). Each call takes time in proportion to
 * the length of what it makes. */
#ifndef SHELF_SIGNS_H
#define SHELF_SIGNS_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The longest sequence. Models compose without expanding, so this does not limit their passes. */
#define SHELF_MAX_SIGNS 1048576

typedef struct shelf_signs shelf_signs;

/* Reads text such as "++-". Spaces between the signs are skipped. */
SHELF_API shelf_status shelf_signs_parse(shelf_ctx *ctx, shelf_signs **signs, const char *text);

/* x*y: a copy of y for each + of x, and of y reversed and negated for each -. Through the machine
 * x and then the machine y is the machine y*x. */
SHELF_API shelf_status shelf_signs_product(shelf_ctx *ctx, shelf_signs **product,
                                           const shelf_signs *x, const shelf_signs *y);

/* x*x*...*x. The power 0 is "+". */
SHELF_API shelf_status shelf_signs_power(shelf_ctx *ctx, shelf_signs **power, const shelf_signs *x,
                                         uint32_t exponent);

SHELF_API void shelf_signs_free(shelf_signs *signs);

SHELF_API uint32_t shelf_signs_length(const shelf_signs *signs);

/* The signs as text, which lasts as long as the handle. */
SHELF_API const char *shelf_signs_text(const shelf_signs *signs);

/* f_x(point), for a point of [0, 1]. With a signs, the i-th of a equal parts of [0, 1] is stretched
 * over all of it: rising for +, falling for -. A point on a border goes with the part above it. */
SHELF_API shelf_status shelf_signs_map(shelf_ctx *ctx, double *image, const shelf_signs *x,
                                       double point);

#ifdef __cplusplus
}
#endif

#endif
