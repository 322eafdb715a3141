/* Random sources and samplers, from the options. Each lasts until the run ends. */
#ifndef SAMPLING_H
#define SAMPLING_H

#include "input/shuffler.h"

shelf_generator read_generator(session *run, shelf_generator fallback);

/* --seed, or else a new seed of `bytes` bytes from the operating system, as text. */
const char *read_seed(session *run, size_t bytes);

shelf_rng *open_rng(session *run, shelf_generator generator, const char *seed);

/* The source for real play. */
shelf_rng *open_system_rng(session *run);

shelf_sampler *open_sampler(session *run, const shuffler *chosen, shelf_rng *rng);

/* Moves to --first, and returns --decks. */
uint64_t read_deck_range(session *run, shelf_sampler *sampler, uint64_t default_decks);

#endif
