/* The physical machine: what its motors do, and the deck that comes of it.
 *
 * Cards are dealt from the bottom of the deck, so those put on top of a pile keep their order, and
 * those put under it are reversed. The move "shelf s, on top" is thus the label 2s - 1 with sign +,
 * and "shelf s, underneath" is 2s with sign -. The deck is the cards sorted by those labels. */
#include <sodium.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/deck.h"
#include "shelf/sample.h"

/* A label's shelf, counted from 0. */
static uint32_t shelf_of(const shf_pass *pass, uint32_t label)
{
    if (pass->places != NULL) {
        return pass->places[label] / 2;
    }
    return pass->pattern.constant ? label : (label + pass->pattern.starts_minus) / 2;
}

uint32_t shelf_moves_shelves(const shelf_model *model, uint32_t pass)
{
    if (pass >= shelf_model_passes(model)) {
        return 0;
    }
    const shf_pass *machine = &model->passes[pass];
    if (machine->kind != SHF_PASS_MACHINE || machine->forward) {
        return 0;
    }
    return shelf_of(machine, machine->labels - 1) + 1;
}

/* A uniform order from its inversion table: entry i takes a random rank among the first i + 1, and
 * the earlier entries at or above that rank go up by one. Unlike a Fisher-Yates swap, this reads no
 * address that depends on the draws. */
static void draw_unloading(uint32_t *unloading, uint32_t shelves, bool at_random, shelf_rng *rng)
{
    for (uint32_t i = 0; i < shelves; i++) {
        unloading[i] = 1 + (at_random ? (uint32_t)shf_rng_below(rng, i + 1) : i);
        for (uint32_t earlier = 0; at_random && earlier < i; earlier++) {
            unloading[earlier] += unloading[earlier] >= unloading[i];
        }
    }
}

static shelf_status check_pass(shelf_ctx *ctx, const shelf_model *model, uint32_t pass)
{
    SHF_REQUIRE(ctx, model);
    if (pass >= model->pass_count) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the model has passes 0 to %u, and no pass %u",
                        model->pass_count - 1, pass);
    }
    if (shelf_moves_shelves(model, pass) == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "pass %u has no list of moves, since it does not deal cards onto shelves",
                        pass);
    }
    return SHELF_OK;
}

shelf_status shelf_moves_draw(shelf_ctx *ctx, uint32_t *shelves, uint8_t *on_top,
                              uint32_t *unloading, const shelf_model *model, uint32_t pass,
                              uint32_t cards, shelf_rng *rng)
{
    SHF_REQUIRE(ctx, shelves);
    SHF_REQUIRE(ctx, on_top);
    SHF_REQUIRE(ctx, rng);
    SHF_TRY(shf_check_cards(ctx, cards));
    SHF_TRY(check_pass(ctx, model, pass));
    const shf_pass *machine = &model->passes[pass];
    if (machine->random_unloading) {
        SHF_REQUIRE(ctx, unloading);
    }
    const uint32_t unloaded = unloading == NULL ? 0 : shelf_moves_shelves(model, pass);

    shelf_status status = shf_rng_begin(ctx, rng);
    if (status == SHELF_OK) {
        for (uint32_t i = 0; i < cards; i++) {
            const uint32_t label = shf_draw_label(rng, machine);
            shelves[i] = shelf_of(machine, label) + 1;
            on_top[i] = !shf_pass_is_minus(machine, label);
        }
        draw_unloading(unloading, unloaded, machine->random_unloading, rng);
        status = shf_rng_end(ctx, rng);
    }
    if (status != SHELF_OK) {
        sodium_memzero(shelves, cards * sizeof *shelves);
        sodium_memzero(on_top, cards * sizeof *on_top);
        for (uint32_t i = 0; i < unloaded; i++) {
            unloading[i] = 0;
        }
    }
    return status;
}

/* places[s] becomes where shelf s + 1 lies in the stack, from 1. */
static shelf_status place_shelves(shelf_ctx *ctx, uint32_t *places, const uint32_t *unloading,
                                  uint32_t shelf_count)
{
    for (uint32_t i = 0; i < shelf_count; i++) {
        const uint32_t shelf = unloading[i];
        if (shelf == 0 || shelf > shelf_count || places[shelf - 1] != 0) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "shelf %u of the unloading order is repeated, or outside 1..%u", shelf,
                            shelf_count);
        }
        places[shelf - 1] = i + 1;
    }
    return SHELF_OK;
}

static shelf_status check_moves(shelf_ctx *ctx, const uint32_t *shelves, const uint8_t *on_top,
                                uint32_t shelf_count, uint32_t cards)
{
    SHF_REQUIRE(ctx, shelves);
    SHF_REQUIRE(ctx, on_top);
    SHF_TRY(shf_check_cards(ctx, cards));
    SHF_TRY(shf_check_count(ctx, "shelves", shelf_count, SHELF_MAX_SHELVES + 1));
    for (uint32_t i = 0; i < cards; i++) {
        if (shelves[i] == 0 || shelves[i] > shelf_count || on_top[i] > 1) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "move %u has shelf %u and side %u, outside 1..%u and 0..1", i,
                            shelves[i], on_top[i], shelf_count);
        }
    }
    return SHELF_OK;
}

shelf_status shelf_deck_from_moves(shelf_ctx *ctx, uint16_t *deck, const uint32_t *shelves,
                                   const uint8_t *on_top, const uint32_t *unloading,
                                   uint32_t shelf_count, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, deck);
    SHF_TRY(check_moves(ctx, shelves, on_top, shelf_count, cards));
    const uint32_t placed = unloading == NULL ? 0 : shelf_count;
    SHF_TRY(shf_afford(ctx, "the unloading order", 4.0 * placed, 10.0 * placed));

    uint32_t *places = shf_alloc(ctx, placed, sizeof *places);
    uint64_t *keys = shf_alloc(ctx, cards, sizeof *keys);
    const shelf_status status = places == NULL || keys == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : place_shelves(ctx, places, unloading, placed);
    if (status == SHELF_OK) {
        for (uint32_t i = 0; i < cards; i++) {
            const uint32_t place = unloading == NULL ? shelves[i] : places[shelves[i] - 1];
            const uint32_t card = cards - i;
            keys[i] = shf_sort_key(2 * place - on_top[i], !on_top[i], card, (uint16_t)card);
        }
        shf_stack_keys(deck, keys, cards);
    }
    shf_wipe_and_free(places);
    shf_wipe_and_free(keys);
    return status;
}
