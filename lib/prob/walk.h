/* Other names for forward_batch.h. */
#ifndef SHF_PROB_WALK_H
#define SHF_PROB_WALK_H

#include "prob/forward_batch.h"

#define shf_walker shf_forward_batch
#define shf_walker_open shf_forward_batch_open
#define shf_walker_cost shf_forward_batch_cost
#define shf_walker_work shf_forward_batch_work
#define shf_walker_ratios shf_forward_batch_ratios
#define SHF_WALKER_DECKS SHF_FORWARD_BATCH_DECKS
#define SHF_WALKER_MOST_CARDS SHF_FORWARD_BATCH_MOST_CARDS

#endif
