/* Making statistics, and measuring them on decks. The algorithms are in perm/measures.c. */
#include "statistic/statistic.h"

#include "base/check.h"
#include "base/memory.h"
#include "perm/scan.h"

static shelf_status store(shelf_ctx *ctx, shelf_statistic **statistic, shelf_statistic value)
{
    *statistic = shf_alloc(ctx, 1, sizeof **statistic);
    if (*statistic == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    **statistic = value;
    return SHELF_OK;
}

shelf_status shelf_statistic_new(shelf_ctx *ctx, shelf_statistic **statistic, shelf_measure measure,
                                 uint32_t parameter)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, statistic);
    if ((unsigned)measure > SHELF_CARD_AT) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no measure", (int)measure);
    }
    const bool needs_one =
        measure == SHELF_POSITION || measure == SHELF_SPACING || measure == SHELF_CARD_AT;
    if (needs_one && parameter == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "cards and positions are counted from 1, not 0");
    }
    if (!needs_one && measure != SHELF_CYCLES && parameter != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "this measure takes no parameter, but got %u",
                        parameter);
    }
    return store(ctx, statistic, (shelf_statistic){.measure = measure, .parameter = parameter});
}

shelf_status shelf_statistic_new_callback(shelf_ctx *ctx, shelf_statistic **statistic,
                                          shelf_statistic_fn measure, void *state, uint64_t largest)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, statistic);
    SHF_REQUIRE(ctx, measure);
    return store(ctx, statistic,
                 (shelf_statistic){.callback = measure, .state = state, .largest = largest});
}

shelf_status shelf_statistic_of_inverse(shelf_ctx *ctx, shelf_statistic **of_inverse,
                                        const shelf_statistic *statistic)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, of_inverse);
    SHF_REQUIRE(ctx, statistic);
    shelf_statistic turned = *statistic;
    turned.of_inverse = !turned.of_inverse;
    return store(ctx, of_inverse, turned);
}

void shelf_statistic_free(shelf_statistic *statistic)
{
    shf_free(statistic);
}

shelf_status shf_statistic_check(shelf_ctx *ctx, const shelf_statistic *statistic, uint32_t cards)
{
    SHF_REQUIRE(ctx, statistic);
    SHF_TRY(shf_check_cards(ctx, cards));
    if (statistic->parameter > cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a deck of %u cards has no %s %u", cards,
                        statistic->measure == SHELF_CYCLES    ? "cycle of length"
                        : statistic->measure == SHELF_CARD_AT ? "position"
                                                              : "card",
                        statistic->parameter);
    }
    if (statistic->measure == SHELF_SPACING && statistic->parameter == cards) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "card %u is the last of the deck, so it has no spacing to a next", cards);
    }
    return SHELF_OK;
}

uint64_t shf_statistic_largest(const shelf_statistic *statistic, uint32_t cards)
{
    if (statistic->callback != NULL) {
        return statistic->largest;
    }
    switch (statistic->measure) {
    case SHELF_VALLEYS:
    case SHELF_PEAKS:
        return (cards - 1) / 2;
    case SHELF_DESCENTS:
    case SHELF_COLOR_CHANGES:
    case SHELF_SPACING:
        return cards - 1;
    case SHELF_INVERSIONS:
        return (uint64_t)cards * (cards - 1) / 2;
    case SHELF_CYCLES:
        return cards / SHF_MAX(statistic->parameter, 1);
    default:
        return cards;
    }
}

static uint32_t measure_cycles(const shelf_statistic *statistic, const uint16_t *deck,
                               uint32_t cards, uint16_t *scratch)
{
    const uint32_t cycles = shf_cycle_lengths(deck, cards, scratch);
    uint32_t longest = 0;
    uint32_t matching = 0;
    for (uint32_t i = 0; i < cycles; i++) {
        longest = SHF_MAX(longest, scratch[i]);
        matching += statistic->parameter == 0 || scratch[i] == statistic->parameter;
    }
    return statistic->measure == SHELF_LONGEST_CYCLE ? longest : matching;
}

static uint32_t measure_spacing(const uint16_t *deck, uint32_t card)
{
    const uint32_t own = shf_position(deck, card);
    const uint32_t next = shf_position(deck, card + 1);
    return own > next ? own - next : next - own;
}

static uint32_t measure_deck(const shelf_statistic *statistic, const uint16_t *deck, uint32_t cards,
                             uint16_t *scratch)
{
    switch (statistic->measure) {
    case SHELF_VALLEYS:
        return shf_valleys(deck, cards);
    case SHELF_PEAKS:
        return shf_peaks(deck, cards);
    case SHELF_DESCENTS:
        return shf_descents(deck, cards);
    case SHELF_RISING_SEQUENCES:
        return shf_rising_sequences(deck, cards, scratch);
    case SHELF_INVERSIONS:
        return shf_inversions(deck, cards, scratch);
    case SHELF_FIXED_POINTS:
        return shf_fixed_points(deck, cards);
    case SHELF_CYCLES:
    case SHELF_LONGEST_CYCLE:
        return measure_cycles(statistic, deck, cards, scratch);
    case SHELF_LONGEST_INCREASING:
        return shf_longest_increasing(deck, cards, scratch);
    case SHELF_GUESSES:
        return shf_guesses(deck, cards, scratch);
    case SHELF_COLOR_CHANGES:
        return shf_color_changes(deck, cards);
    case SHELF_POSITION:
        return shf_position(deck, statistic->parameter);
    case SHELF_SPACING:
        return measure_spacing(deck, statistic->parameter);
    case SHELF_CARD_AT:
        break;
    }
    return deck[statistic->parameter - 1];
}

bool shf_statistic_run(uint64_t *values, const shelf_statistic *statistic, const uint16_t *decks,
                       uint32_t cards, size_t count, uint16_t *scratch, shelf_kernel kernel)
{
    const bool valleys = statistic->measure == SHELF_VALLEYS;
    if (statistic->callback == NULL && !statistic->of_inverse &&
        (valleys || statistic->measure == SHELF_DESCENTS)) {
        shf_scan_decks(values, decks, cards, count, (shf_scan_options){.valleys = valleys}, kernel);
        return true;
    }
    uint16_t *inverse = scratch + shf_scratch_size(cards);
    for (size_t i = 0; i < count; i++) {
        const uint16_t *deck = decks + i * cards;
        if (statistic->of_inverse) {
            shf_invert(inverse, deck, cards);
            deck = inverse;
        }
        if (statistic->callback == NULL) {
            values[i] = measure_deck(statistic, deck, cards, scratch);
        } else if (statistic->callback(statistic->state, &values[i], deck, cards) != 0 ||
                   values[i] > statistic->largest) {
            return false;
        }
    }
    return true;
}

shelf_status shelf_statistic_measure(shelf_ctx *ctx, uint64_t *values,
                                     const shelf_statistic *statistic, const uint16_t *decks,
                                     uint32_t cards, size_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, values);
    SHF_REQUIRE(ctx, decks);
    SHF_TRY(shf_statistic_check(ctx, statistic, cards));
    SHF_TRY(shf_check_batch(ctx, cards, count));
    SHF_TRY(shf_check_decks(ctx, NULL, decks, cards, count, 0));
    uint16_t *scratch = shf_alloc(ctx, shf_statistic_scratch_size(cards), sizeof *scratch);
    if (scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const bool measured =
        shf_statistic_run(values, statistic, decks, cards, count, scratch, ctx->kernel);
    shf_free(scratch);
    return measured ? SHELF_OK : shf_statistic_refused(ctx, statistic);
}

shelf_status shelf_perm_measure(shelf_ctx *ctx, uint64_t *value, const shelf_perm *perm,
                                shelf_measure measure, uint32_t parameter)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, value);
    SHF_REQUIRE(ctx, perm);
    shelf_statistic *statistic = NULL;
    SHF_TRY(shelf_statistic_new(ctx, &statistic, measure, parameter));
    const shelf_status status = shelf_statistic_measure(
        ctx, value, statistic, shelf_perm_deck(perm), shelf_perm_cards(perm), 1);
    shelf_statistic_free(statistic);
    return status;
}
