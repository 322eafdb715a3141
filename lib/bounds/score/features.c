/* The features of a whole order are its valleys, its descents and the log odds of its steps, the
 * same three for its inverse, the log odds of its cards' places, its cycles and its parity. For a
 * view they are averaged over orders that look the same, which gives the first-order term of the
 * log likelihood ratio. The last feature is that of relaxed.h, where it applies. */
#include "bounds/score/features.h"

#include <string.h>

#include "perm/measures.h"
#include "sample/sampler.h"

enum {
    MOST_STRETCHES = 104,
    FEWEST_FILL_INS = 16,
    MOST_FILL_INS = 128
};

/* With c copies of each card, a feature of two cards varies about c^2 times as much between orders
 * that look the same as between outcomes. Where the relaxed likelihood applies, it does the work.
 */
static uint32_t count_fill_ins(const shf_distance_query *query)
{
    if (query->view == NULL || shf_relaxed_applies(query)) {
        return 1;
    }
    const double copies = (double)query->cards / query->view->set->kinds;
    const double hidden = (double)query->cards / query->view->block_count;
    return (uint32_t)fmax(FEWEST_FILL_INS, fmin(2 * copies * copies * hidden, MOST_FILL_INS));
}

/* Measured on Zen 5. */
double shf_features_work(const shf_distance_query *query)
{
    return (query->view == NULL ? 8.0 : 12.0) * query->cards * count_fill_ins(query) +
           (shf_relaxed_applies(query) ? shf_relaxed_work(query) : 0);
}

static double *place_of(const shf_log_odds *odds, uint32_t card, uint32_t position)
{
    return &odds->places[odds->stretch_of[card - 1] * odds->stretches + odds->stretch_of[position]];
}

static void count_deck(shf_log_odds *odds, const uint16_t *deck, const uint16_t *inverse)
{
    for (uint32_t i = 0; i < odds->cards; i++) {
        ++*place_of(odds, deck[i], i);
    }
    for (uint32_t i = 1; i < odds->cards; i++) {
        odds->steps[0][deck[i] - deck[i - 1]]++;
        odds->steps[1][inverse[i] - inverse[i - 1]]++;
    }
}

/* A uniform deck has (n - |d|) / n steps of size d, and each card at each position 1 / n of the
 * time. Adding 1 to both counts keeps an empty cell finite. */
static void take_log_odds(shf_log_odds *odds, double decks)
{
    const double cards = odds->cards;
    for (int32_t step = 1 - (int32_t)odds->cards; step < (int32_t)odds->cards; step++) {
        const double expected = decks * (cards - fabs((double)step)) / cards;
        odds->steps[0][step] = log((odds->steps[0][step] + 1) / (expected + 1));
        odds->steps[1][step] = log((odds->steps[1][step] + 1) / (expected + 1));
    }
    double sizes[MOST_STRETCHES] = {0};
    for (uint32_t i = 0; i < odds->cards; i++) {
        sizes[odds->stretch_of[i]]++;
    }
    for (uint32_t cell = 0; cell < odds->stretches * odds->stretches; cell++) {
        const double expected =
            decks * sizes[cell / odds->stretches] * sizes[cell % odds->stretches] / cards;
        odds->places[cell] = log((odds->places[cell] + 1) / (expected + 1));
    }
}

shelf_status shf_learn_odds(shf_calc *calc, shf_log_odds *odds, shelf_sampler *sampler,
                            uint32_t decks)
{
    const uint32_t cards = sampler->cards;
    const uint32_t stretches = SHF_MIN(cards, (uint32_t)MOST_STRETCHES);
    uint16_t *deck = shf_calc_alloc(calc, cards, 3 * sizeof *deck);
    double *cells =
        shf_calc_alloc(calc, 4 * (size_t)cards + (size_t)stretches * stretches, sizeof *cells);
    if (deck == NULL || cells == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    uint16_t *inverse = deck + cards;
    *odds = (shf_log_odds){cards,
                           stretches,
                           inverse + cards,
                           {cells + cards, cells + 3 * (size_t)cards},
                           cells + 4 * (size_t)cards};
    for (uint32_t i = 0; i < cards; i++) {
        odds->stretch_of[i] = (uint16_t)(i * stretches / cards);
    }
    for (uint32_t dealt = 0; dealt < decks; dealt++) {
        SHF_TRY(shf_sampler_deal(calc->ctx, deck, sampler, 1));
        shf_invert(inverse, deck, cards);
        count_deck(odds, deck, inverse);
    }
    take_log_odds(odds, decks);
    return SHELF_OK;
}

shelf_status shf_features_open(shf_calc *calc, shf_features *features, const shf_log_odds *odds,
                               const shf_distance_query *query)
{
    *features = (shf_features){
        .odds = odds,
        .view = query->view,
        .fill_ins = count_fill_ins(query),
        .scratch = shf_calc_alloc(calc, 2 * (size_t)query->cards + shf_scratch_size(query->cards),
                                  sizeof(uint16_t)),
    };
    if (features->scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (shf_relaxed_applies(query)) {
        SHF_TRY(shf_relaxed_open(calc, &features->relaxed, query));
    }
    return query->view == NULL ? SHELF_OK : shf_fill_in_open(calc, &features->fill, query->view);
}

static void add_order(double *sums, const shf_log_odds *odds, const uint16_t *deck,
                      uint16_t *scratch)
{
    const uint32_t cards = odds->cards;
    const uint16_t *const sides[2] = {deck, scratch};
    shf_invert(scratch, deck, cards);
    for (size_t side = 0; side < 2; side++) {
        const uint16_t *order = sides[side];
        double steps = 0;
        for (uint32_t i = 1; i < cards; i++) {
            steps += odds->steps[side][order[i] - order[i - 1]];
        }
        *sums++ += shf_valleys(order, cards);
        *sums++ += shf_descents(order, cards);
        *sums++ += steps;
    }
    double places = 0;
    for (uint32_t i = 0; i < cards; i++) {
        places += *place_of(odds, deck[i], i);
    }
    const uint32_t cycles = shf_cycle_lengths(deck, cards, scratch);
    *sums++ += places;
    *sums++ += cycles;
    *sums += (cards - cycles) % 2;
}

void shf_features_measure(double values[SHF_FEATURES], shf_features *features,
                          const uint16_t *start, const uint16_t *deck, shelf_rng *rng)
{
    uint16_t *filled = features->scratch;
    uint16_t *scratch = filled + features->odds->cards;
    memset(values, 0, SHF_FEATURES * sizeof *values);
    if (features->view == NULL) {
        add_order(values, features->odds, deck, scratch);
        return;
    }
    shf_fill_in_set_start(&features->fill, start);
    for (uint32_t i = 0; i < features->fill_ins; i++) {
        shf_fill_in_draw(filled, &features->fill, deck, rng);
        add_order(values, features->odds, filled, scratch);
    }
    if (features->relaxed != NULL) {
        values[SHF_FEATURES - 1] = shf_relaxed_log(features->relaxed, &features->fill.values, deck);
    }
}
