/* The deck that partial deals come from. They do not show it whole, and an audit against the wrong
 * deck would fail a fair shuffler, so each assumption is held against the sample. */
#ifndef SHF_LOG_PARTIAL_SOURCE_DECK_H
#define SHF_LOG_PARTIAL_SOURCE_DECK_H

#include "log/partial/survey.h"

/* The start file's set, or a new one. It is NULL if the cards are numbers and nothing gives the
 * size of their deck, or if no usual deck has the size that is given. */
shelf_status shf_source_deck(shelf_ctx *ctx, shf_card_set **set, const shf_survey *survey,
                             const shf_log_options *options);

/* The size of the least deck of numbers that holds the rows, but for a rare slip. */
uint32_t shf_likely_size(const shf_survey *survey);

/* Whether the rows are pieces of whole decks: one row then shares too few cards with the next. */
shelf_status shf_are_pieces(shelf_ctx *ctx, bool *are_pieces, const shf_survey *survey,
                            const shf_card_set *set);

/* Refuses rows that share almost no cards with their neighbors in the same JSON array. */
shelf_status shf_refuse_arrays_of_hands(shelf_ctx *ctx, const shf_survey *survey,
                                        const shf_card_set *set);

/* Refuses a sample that fits another deck than this one. A deck of numbers has the size that was
 * given, so numbers that never come are only noted in detection->deal. */
shelf_status shf_doubt_deck(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey,
                            const shf_card_set *set);

#endif
