/* The paper's three descriptions of a shuffle (section 3.1), which all give the same law.
 *
 * 1. Each card draws a label, and the cards are sorted by label, in reverse under a -.
 * 2. The deck is cut into multinomial packets, those of a - are reversed, and all are riffled.
 * 3. Uniform points on [0, 1] are reordered by f_x, which stretches the part of each label onto the
 *    whole interval, with a rising slope for a + and a falling one for a -.
 *
 * The last two give the inverse of the first. They are followed literally, and not for speed. */
#include <sodium.h>

#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/deck.h"
#include "perm/measures.h"
#include "shelf/sample.h"

static shelf_status check_request(shelf_ctx *ctx, const uint16_t *deck, const shelf_model *model,
                                  uint32_t cards)
{
    SHF_REQUIRE(ctx, deck);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_cards(ctx, cards));
    return shf_require_machine(ctx, model, "this description");
}

shelf_status shelf_deck_from_labels(shelf_ctx *ctx, uint16_t *deck, const shelf_model *model,
                                    const uint32_t *labels, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_request(ctx, deck, model, cards));
    SHF_REQUIRE(ctx, labels);
    const uint32_t highest = (uint32_t)SHF_MIN(model->labels, SHF_LABEL_LIMIT);
    for (uint32_t i = 0; i < cards; i++) {
        if (labels[i] == 0 || labels[i] > highest) {
            return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "label %u of card %u is outside 1..%u",
                            labels[i], i + 1, highest);
        }
    }
    uint64_t *keys = shf_alloc(ctx, cards, sizeof *keys);
    if (keys == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t label = labels[i] - 1;
        keys[i] = shf_sort_key(label, shf_model_is_minus(model, label), i,
                               (uint16_t)(model->forward ? i : i + 1));
    }
    if (model->forward) {
        shf_sorted_deck(deck, cards);
        shf_scatter_keys(deck, keys, cards);
    } else {
        shf_stack_keys(deck, keys, cards);
    }
    shf_wipe_and_free(keys);
    return SHELF_OK;
}

/* Each array has an entry for each card. */
typedef struct workspace {
    uint32_t cards;
    shelf_rng *rng;
    uint64_t *labels; /* in order: position i of the deck lies in packet labels[i] */
    uint64_t *keys;
    uint16_t *before; /* the deck as the pass finds it */
} workspace;

typedef void (*description)(uint16_t *deck, const workspace *work, const shf_pass *pass);

/* Dropping each card from a packet chosen in proportion to its size is drawing, without
 * replacement, from an urn that holds a ticket for each card of each packet. */
static void riffle(uint16_t *deck, const workspace *work, const shf_pass *pass)
{
    const uint32_t cards = work->cards;
    uint64_t *tickets = work->keys;
    for (uint32_t start = 0, end = 0; start < cards; start = end) {
        while (end < cards && work->labels[end] == work->labels[start]) {
            tickets[end++] = start;
        }
        const bool minus = shf_pass_is_minus(pass, (uint32_t)work->labels[start]);
        for (uint32_t i = start; i < end; i++) {
            deck[i] = work->before[minus ? start + end - 1 - i : i];
        }
        /* A ticket is the start of its packet. From here on, labels[start] is reused for the
         * position just past the packet's lowest card that has not been dropped. */
        work->labels[start] = end;
    }
    memcpy(work->before, deck, cards * sizeof *deck);
    for (uint32_t left = cards; left > 0; left--) {
        uint64_t *ticket = &tickets[shf_rng_below(work->rng, left)];
        deck[left - 1] = work->before[--work->labels[*ticket]];
        *ticket = tickets[left - 1];
    }
}

/* Sorts the keys, and says whether any two are equal but for the cards in their low 16 bits. */
static bool sort_finds_tie(uint64_t *keys, uint32_t cards)
{
    shf_sort_keys(keys, cards);
    for (uint32_t i = 1; i < cards; i++) {
        if (keys[i] >> 16 == keys[i - 1] >> 16) {
            return true;
        }
    }
    return false;
}

/* A point is its part of [0, 1] and a 47-bit offset within that part. f_x keeps the offset or
 * mirrors it. Ties are drawn again, which leaves every order of the images equally likely. */
static void map_points(uint16_t *deck, const workspace *work, const shf_pass *pass)
{
    const uint32_t cards = work->cards;
    const uint64_t last_offset = (UINT64_C(1) << 47) - 1;
    uint64_t *keys = work->keys;
    for (int tries = 0; work->rng->problem == NULL; tries++) {
        for (uint32_t i = 0; i < cards; i++) {
            keys[i] = shf_rng_below(work->rng, last_offset + 1);
        }
        /* Number the points from left to right, part by part. */
        for (uint32_t start = 0, end = 0; start < cards; start = end) {
            while (end < cards && work->labels[end] == work->labels[start]) {
                end++;
            }
            shf_sort_keys(keys + start, end - start);
        }
        for (uint32_t i = 0; i < cards; i++) {
            const bool minus = shf_pass_is_minus(pass, (uint32_t)work->labels[i]);
            keys[i] = (minus ? last_offset - keys[i] : keys[i]) << 16 | work->before[i];
        }
        if (!sort_finds_tie(keys, cards)) {
            break;
        }
        if (tries == 16) {
            work->rng->problem = "the generator keeps repeating itself";
        }
    }
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)keys[i];
    }
}

/* Both descriptions give the forward shuffle, which runs a machine's passes from last to first. */
static shelf_status run_passes(shelf_ctx *ctx, uint16_t *deck, const workspace *work,
                               const shelf_model *model, description rearrange)
{
    const size_t size = work->cards * sizeof *deck;
    SHF_TRY(shf_rng_begin(ctx, work->rng));
    shf_sorted_deck(deck, work->cards);
    for (uint32_t left = model->pass_count; left > 0; left--) {
        const shf_pass *pass = shf_machine_pass(model, left - 1);
        for (uint32_t i = 0; i < work->cards; i++) {
            work->labels[i] = shf_draw_label(work->rng, pass);
        }
        shf_sort_keys(work->labels, work->cards);
        memcpy(work->before, deck, size);
        rearrange(deck, work, pass);
        SHF_TRY(shf_rng_end(ctx, work->rng));
        SHF_TRY(shf_progress(ctx, model->pass_count - left + 1, model->pass_count));
    }
    if (!model->forward) {
        shf_invert(deck, memcpy(work->before, deck, size), work->cards);
    }
    return SHELF_OK;
}

static shelf_status deal_by(shelf_ctx *ctx, uint16_t *deck, const shelf_model *model,
                            uint32_t cards, shelf_rng *rng, description rearrange)
{
    SHF_TRY(check_request(ctx, deck, model, cards));
    SHF_REQUIRE(ctx, rng);
    uint64_t *memory = shf_alloc(ctx, cards, 2 * sizeof(uint64_t) + sizeof(uint16_t));
    if (memory == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const workspace work = {cards, rng, memory, memory + cards,
                            (uint16_t *)(memory + 2 * (size_t)cards)};
    const shelf_status status = run_passes(ctx, deck, &work, model, rearrange);
    if (status != SHELF_OK) {
        sodium_memzero(deck, cards * sizeof *deck);
    }
    shf_wipe_and_free(memory);
    return status;
}

shelf_status shelf_deal_cut_and_riffle(shelf_ctx *ctx, uint16_t *deck, const shelf_model *model,
                                       uint32_t cards, shelf_rng *rng)
{
    SHF_DEFAULT_FLOAT_ENV();
    return deal_by(ctx, deck, model, cards, rng, riffle);
}

shelf_status shelf_deal_geometric(shelf_ctx *ctx, uint16_t *deck, const shelf_model *model,
                                  uint32_t cards, shelf_rng *rng)
{
    SHF_DEFAULT_FLOAT_ENV();
    return deal_by(ctx, deck, model, cards, rng, map_points);
}
