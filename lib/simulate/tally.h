#ifndef SHF_TALLY_H
#define SHF_TALLY_H

#include "base/context.h"
#include "shelf/simulate.h"

struct shelf_tally {
    uint64_t decks;
    uint64_t size;
    uint64_t counts[];
};

/* Empty, with room for the values 0 to `largest`. */
shelf_status shf_tally_new(shelf_ctx *ctx, shelf_tally **tally, uint64_t largest);

#endif
