/* Machines with unequal shelves that are unloaded at random. Given the orders of unloading, the
 * passes amount to one biased machine. So n! times a deck's chance in that machine, for orders
 * drawn at random, is an unbiased estimate of the deck's likelihood ratio. */
#ifndef SHF_BOUNDS_RATIO_UNLOADING_H
#define SHF_BOUNDS_RATIO_UNLOADING_H

#include "bounds/ratio/estimator.h"

enum {
    SHF_UNLOADING_LANES = 4
};

typedef struct shf_unloading shf_unloading;

/* Whether the model is such passes, with or without other machines, all going one way. */
bool shf_unloading_applies(const shf_distance_query *query);

/* Units of work for one lane, and bytes for one thread. */
double shf_unloading_work(const shf_distance_query *query);
double shf_unloading_bytes(const shf_distance_query *query);

/* It belongs to the calculation, and borrows the model. */
shelf_status shf_unloading_open(shf_calc *calc, shf_unloading **unloading,
                                const shf_distance_query *query);

/* Deals one of the model's decks, and keeps the orders that it drew. */
void shf_unloading_deal(shf_unloading *unloading, uint16_t *deck, shelf_rng *rng);

/* The logarithm of an estimate for each of SHF_UNLOADING_LANES decks, which lie `stride` apart. If
 * `conditional`, the first has the orders of the last deal. */
void shf_unloading_logs(double *logs, shf_unloading *unloading, const uint16_t *decks,
                        size_t stride, bool conditional, shelf_rng *rng);

#endif
