/* A pass that the caller's function deals. The function shuffles a sorted deck, which is checked
 * and then applied to the real one, so the pass cannot depend on the cards. */
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/deck.h"

typedef struct mechanism {
    shelf_pass_fn shuffle;
    void *state;
    char name[SHELF_MAX_PASS_NAME_BYTES + 1];
} mechanism;

typedef struct draw_source {
    shelf_rng *rng;
    uint64_t failed_draws;
    bool had_bound_of_zero;
} draw_source;

static uint64_t draw(void *state, uint64_t bound)
{
    draw_source *source = state;
    if (bound == 0) {
        source->had_bound_of_zero = true;
        return 0;
    }
    if (source->rng->problem == NULL) {
        return shf_rng_below(source->rng, bound);
    }
    /* A failed source gives only zeros, on which a callback that draws until it likes the result
     * would never return. These values vary, and the deck that comes of them is thrown away. */
    return shf_mix(0, source->failed_draws++) % bound;
}

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    /* The calls that deal do not set the floating-point modes, which a callback may rely on. */
    SHF_DEFAULT_FLOAT_ENV();
    const mechanism *own = pass->parameters;
    const uint32_t cards = dealing->cards;
    uint16_t *before = memcpy(dealing->scratch, deck, cards * sizeof *deck);
    uint16_t *order = before + cards;
    shf_sorted_deck(order, cards);
    draw_source source = {.rng = dealing->rng};
    const int refusal = own->shuffle(own->state, order, cards, draw, &source);
    if (dealing->rng->problem != NULL) {
        return SHELF_OK; /* the sampler reports the source, which failed first */
    }
    if (refusal != 0) {
        return SHF_FAIL(dealing->ctx, SHELF_ERROR_CALLBACK,
                        "the pass \"%s\" refused to shuffle %u cards, and returned %d", own->name,
                        cards, refusal);
    }
    if (source.had_bound_of_zero) {
        return SHF_FAIL(dealing->ctx, SHELF_ERROR_CALLBACK,
                        "the pass \"%s\" asked for a number below a bound of 0", own->name);
    }
    if (!shf_is_deck(order, cards)) {
        return SHF_FAIL(dealing->ctx, SHELF_ERROR_CALLBACK,
                        "the pass \"%s\" left a deck that does not hold each of 1..%u once",
                        own->name, cards);
    }
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t from = order[i] - 1U;
        deck[pass->forward ? from : i] = before[pass->forward ? i : from];
    }
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    const mechanism *own = pass->parameters;
    const char *inverse = pass->forward ? "the inverse of " : "";
    return times == 1 ? shf_format(ctx, "%s\"%s\"", inverse, own->name)
                      : shf_format(ctx, "%u passes of %s\"%s\"", times, inverse, own->name);
}

const shf_pass_descriptor shf_callback_descriptor = {
    .deal = deal,
    .describe = describe,
    .invert = shf_invert_by_direction,
    .may_change = true,
};

shelf_status shelf_model_new_callback(shelf_ctx *ctx, shelf_model **model, const char *name,
                                      shelf_pass_fn shuffle, void *state)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_REQUIRE(ctx, name);
    SHF_REQUIRE(ctx, shuffle);
    const size_t length = strlen(name);
    SHF_TRY(shf_check_count(ctx, "bytes in the name of a pass", length, SHELF_MAX_PASS_NAME_BYTES));
    mechanism own = {.shuffle = shuffle, .state = state};
    for (size_t i = 0; i < length; i++) {
        if ((unsigned char)name[i] < ' ' || name[i] == '\x7f') {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                            "the name of a pass must have no control character");
        }
        own.name[i] = name[i];
    }
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_CALLBACK, &own, sizeof own);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
