#include "sample/pass.h"

void shf_stack_keys(uint16_t *deck, uint64_t *keys, uint32_t cards)
{
    shf_sort_keys(keys, cards);
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)keys[i];
    }
}

void shf_scatter_keys(uint16_t *deck, uint64_t *keys, uint32_t cards)
{
    shf_sort_keys(keys, cards);
    for (uint32_t i = 0; i < cards; i++) {
        keys[i] = keys[i] << 16 | deck[i];
    }
    for (uint32_t i = 0; i < cards; i++) {
        deck[(uint16_t)(keys[i] >> 16)] = (uint16_t)keys[i];
    }
}

void shf_sorted_deck(uint16_t *deck, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)(i + 1);
    }
}

static uint32_t draw_shelf(shelf_rng *rng, const shf_pass *pass)
{
    const uint32_t shelves = pass->labels / 2;
    if (pass->weight_sums == NULL) {
        return (uint32_t)shf_rng_below(rng, shelves);
    }
    const uint64_t point = shf_rng_below(rng, pass->weight_sums[shelves - 1]);
    uint32_t shelf = 0;
    for (uint32_t span = shelves; span > 1; span -= span / 2) {
        shelf += pass->weight_sums[shelf + span / 2 - 1] <= point ? span / 2 : 0;
    }
    return shelf;
}

uint32_t shf_draw_label(shelf_rng *rng, const shf_pass *pass)
{
    if (!shf_pass_is_biased(pass)) {
        return (uint32_t)shf_rng_below(rng, pass->labels);
    }
    const uint32_t shelf = draw_shelf(rng, pass);
    return 2 * shelf + (shf_rng_below(rng, pass->top + pass->bottom) >= pass->top);
}

static void fisher_yates(uint16_t *entries, uint32_t count, shelf_rng *rng)
{
    for (uint32_t i = 1; i < count; i++) {
        const uint64_t other = shf_rng_below(rng, i + 1);
        const uint16_t held = entries[i];
        entries[i] = entries[other];
        entries[other] = held;
    }
}

static void cut(uint16_t *deck, uint32_t cards, shelf_rng *rng, uint64_t *keys)
{
    const size_t moved = (size_t)shf_rng_below(rng, cards);
    memcpy(keys, deck, moved * sizeof *deck);
    memmove(deck, deck + moved, (cards - moved) * sizeof *deck);
    memcpy(deck + cards - moved, keys, moved * sizeof *deck);
}

/* Gives each shelf a random place in the stack, by changing the labels in the keys. */
static void restack_shelves(uint64_t *keys, uint32_t cards, uint32_t shelves, shelf_rng *rng)
{
    uint16_t places[SHELF_MAX_WEIGHTS];
    shf_sorted_deck(places, shelves);
    fisher_yates(places, shelves, rng);
    const int shelf_shift = 33;
    for (uint32_t i = 0; i < cards; i++) {
        const uint64_t shelf = keys[i] >> shelf_shift;
        keys[i] ^= (shelf ^ places[shelf]) << shelf_shift;
    }
}

static void run_machine(uint16_t *deck, uint32_t cards, const shf_pass *pass, shelf_rng *rng,
                        uint64_t *keys)
{
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t label = shf_draw_label(rng, pass);
        keys[i] = shf_key(label, shf_pass_is_minus(pass, label), i,
                          pass->forward ? (uint16_t)i : deck[i]);
    }
    /* With equal shelves, the order of unloading does not change the law. */
    if (pass->random_unloading && pass->weight_sums != NULL) {
        restack_shelves(keys, cards, pass->labels / 2, rng);
    }
    if (pass->forward) {
        shf_scatter_keys(deck, keys, cards);
    } else {
        shf_stack_keys(deck, keys, cards);
    }
}

void shf_run_pass(uint16_t *deck, uint32_t cards, const shf_pass *pass, shelf_rng *rng,
                  uint64_t *keys)
{
    switch (pass->kind) {
    case SHF_PASS_MACHINE:
        run_machine(deck, cards, pass, rng, keys);
        break;
    case SHF_PASS_CUT:
        cut(deck, cards, rng, keys);
        break;
    case SHF_PASS_UNIFORM:
        fisher_yates(deck, cards, rng);
        break;
    }
}
