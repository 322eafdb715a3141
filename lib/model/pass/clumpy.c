/* The clumpy riffle. The hands that give the cards of the new deck are a Markov chain: the first is
 * either with chance 1/2, and each later one is the same as the last with chance s. The left hand
 * held the top cards. The inverse pass gathers the left hand's positions on top of the right's.
 *
 * A card that the left hand gives at position p is card k, both from 0, if that hand gave k of the
 * p cards above. The chain is the same read backwards, so this has chance F(p, k) / 2, where F(p,
 * k) is the chance that k of the next p cards come from the hand that gave this one. Counting from
 * the bottom does the same for the right hand, so
 *
 *     M[k][p] = (F(p, k) + F(n - 1 - p, n - 1 - k)) / 2.
 *
 * If the next card stays, the rest count as before; if not, they count for the other hand:
 *
 *     F(p, k) = s F(p - 1, k - 1) + (1 - s) F(p - 1, p - 1 - k). */
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/coin.h"

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    const shf_coin *stays = pass->parameters;
    const uint32_t cards = dealing->cards;
    uint64_t *drops = dealing->scratch; /* the hand, 0 for left, above the card that was here */
    uint64_t hand = shf_rng_below(dealing->rng, 2);
    uint32_t next[2] = {0, 0}; /* where each hand's next card lies before the riffle */
    for (uint32_t i = 0; i < cards; i++) {
        hand ^= i > 0 && !shf_coin_toss(*stays, dealing->rng);
        drops[i] = hand << 16 | deck[i];
        next[1] += hand == 0;
    }
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t held = next[drops[i] >> 16]++;
        deck[pass->forward ? held : i] = (uint16_t)drops[pass->forward ? i : held];
    }
    return SHELF_OK;
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    const shf_coin *stays = pass->parameters;
    const unsigned long long heads = stays->heads;
    return shf_format(ctx, "%u %sclumpy riffle%s with stay chance %llu/%llu", times,
                      pass->forward ? "inverse " : "", times == 1 ? "" : "s", heads,
                      heads + stays->tails);
}

/* The changes of hand in the riffle that the pass is or undoes, if the left hand held `left` cards;
 * or `cards` if no such riffle gives the deck. */
static uint32_t count_changes(const uint16_t *deck, uint32_t cards, uint32_t left, bool inverse)
{
    uint32_t next[2] = {0, left};
    const uint32_t end[2] = {left, cards};
    uint32_t changes = 0;
    for (uint32_t i = 0, last = 0; i < cards; i++) {
        uint32_t hand = 0;
        while (next[hand] == end[hand] ||
               (inverse ? deck[next[hand]] != i + 1 : deck[i] != next[hand] + 1)) {
            if (++hand == 2) {
                return cards;
            }
        }
        next[hand]++;
        changes += i > 0 && hand != last;
        last = hand;
    }
    return changes;
}

/* Only the sorted deck comes from more than one cut. */
static shelf_status weigh_order(shf_calc *calc, shf_scalar *weight, const shf_pass *pass,
                                const uint16_t *deck, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const shf_coin *stays = pass->parameters;
    shf_scalar term;
    arith->init(&term, 1);
    arith->set_ui(weight, 0);
    for (uint32_t left = 0; left <= cards; left++) {
        const uint32_t changes = count_changes(deck, cards, left, pass->forward);
        if (changes < cards) {
            shf_coin_weigh(arith, &term, *stays, cards - 1 - changes, changes);
            arith->add(weight, weight, &term);
        }
    }
    arith->clear(&term, 1);
    return SHELF_OK;
}

static shelf_status position_matrix(shf_calc *calc, shf_scalar *matrix, shf_scalar *total,
                                    const shf_pass *pass, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    const shf_coin *stays = pass->parameters;
    const uint64_t either = stays->heads + stays->tails;
    shf_scalar *rows = shf_calc_scalars(calc, 2 * (size_t)cards);
    if (rows == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* Every row of F is out of either^(cards - 1), so each step divides by `either`. */
    arith->set_ui(&rows[0], either);
    arith->pow_ui(&rows[0], &rows[0], cards - 1);
    arith->mul_ui(total, &rows[0], 2);
    for (size_t position = 0; position < cards; position++) {
        SHF_TRY(shf_progress(calc->ctx, (double)position, cards));
        shf_scalar *row = rows + position % 2 * cards;
        const shf_scalar *last = rows + (1 - position % 2) * cards;
        for (size_t card = 0; position > 0 && card <= position; card++) {
            arith->set_ui(&row[card], 0);
            if (card > 0) {
                arith->addmul_ui(&row[card], &last[card - 1], stays->heads);
            }
            if (card < position) {
                arith->addmul_ui(&row[card], &last[position - 1 - card], stays->tails);
            }
            arith->div_ui(&row[card], &row[card], either);
        }
        for (size_t card = 0; card <= position; card++) {
            const size_t entry = pass->forward ? position * cards + card : card * cards + position;
            const size_t mirrored = (size_t)cards * cards - 1 - entry;
            arith->add(&matrix[entry], &matrix[entry], &row[card]);
            arith->add(&matrix[mirrored], &matrix[mirrored], &row[card]);
        }
    }
    return SHELF_OK;
}

const shf_pass_descriptor shf_clumpy_descriptor = {
    .deal = deal,
    .describe = describe,
    .labelling = SHF_LABELS_OF_CLUMPY,
    .invert = shf_invert_by_direction,
    .weigh_order = weigh_order,
    .position_matrix = position_matrix,
    .weight_bits = shf_coin_weight_bits,
    .support_size = shf_coin_support_size,
};

shelf_status shelf_model_new_clumpy(shelf_ctx *ctx, shelf_model **model, uint64_t stay_numerator,
                                    uint64_t stay_denominator)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    shf_coin stays;
    SHF_TRY(shf_coin_from(ctx, &stays, "stay chance", stay_numerator, stay_denominator));
    if (stays.heads == stays.tails) {
        return shelf_model_new_riffle(ctx, model, 2);
    }
    const shf_pass pass = shf_pass_of_kind(SHF_PASS_CLUMPY, &stays, sizeof stays);
    return shf_model_from_passes(ctx, model, &pass, 1);
}
