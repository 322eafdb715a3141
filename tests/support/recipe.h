/* One pass of a recipe, as support.h describes them. */
#ifndef RECIPE_H
#define RECIPE_H

#include "support.h"

typedef struct step {
    char kind; /* 's', 'l', 'r', 'c', 'u', 't' (strip), 'o', 'k' (clumpy), 'f' (callback), or 'x'
                  for signs */
    bool inverse;
    bool random_unloading;
    uint32_t size;
    uint32_t times;
    uint64_t top;
    uint64_t out_of;
    size_t weight_count;
    uint64_t weights[64];
    char signs[128];
} step;

/* Returns the rest of the recipe. */
const char *read_step(step *pass, const char *recipe);

#endif
