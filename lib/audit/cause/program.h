/* Faulty shuffling programs, which are run to see whether a log passes as their work. */
#ifndef SHF_AUDIT_CAUSE_PROGRAM_H
#define SHF_AUDIT_CAUSE_PROGRAM_H

#include "audit/cause/cause.h"
#include "audit/cause/mirror.h"

/* What a program draws from. */
typedef struct shf_chance {
    shelf_draw_fn draw;
    void *source;
    uint64_t coins; /* unused random bits, under a leading 1; or 0 */
    const void *settings;
    uint16_t *scratch; /* room for a deck */
} shf_chance;

typedef struct shf_program {
    const char *name;
    void (*shuffle)(uint16_t *deck, uint32_t cards, shf_chance *chance);
    const void *settings;
    unsigned mirror;
} shf_program;

static inline uint32_t shf_draw(shf_chance *chance, uint32_t bound)
{
    return (uint32_t)chance->draw(chance->source, bound);
}

static inline bool shf_flip(shf_chance *chance)
{
    const uint32_t batch = UINT32_C(1) << 31;
    if (chance->coins <= 1) {
        chance->coins = batch | shf_draw(chance, batch);
    }
    const bool heads = (chance->coins & 1) != 0;
    chance->coins >>= 1;
    return heads;
}

static inline void shf_swap_cards(uint16_t *deck, uint32_t one, uint32_t other)
{
    const uint16_t held = deck[one];
    deck[one] = deck[other];
    deck[other] = held;
}

/* Shuffles a sorted deck, and mirrors the result. */
void shf_run_program(uint16_t *deck, uint32_t cards, const shf_program *program, shf_chance chance);

/* Whether the shuffles pass a whole audit, at 1%, with the program as the design. They do not if
 * that audit would be past the context's limits. */
shelf_status shf_program_fits(bool *fits, const shf_program *program, const shf_failure *failure);

/* Ends evidence with that result. */
void shf_say_program_fits(shf_sentence *evidence);

#endif
