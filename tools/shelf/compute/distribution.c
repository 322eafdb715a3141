#include "compute/distribution.h"

#include <math.h>

#include "compute/budget.h"
#include "input/sampling.h"

/* A quick simulation moves about this many cards, counting each pass. */
static const double quick_cards = 2e7;

static void release_statistic(void *statistic)
{
    shelf_statistic_free(statistic);
}

const shelf_statistic *make_statistic(session *run, shelf_measure measure, uint32_t parameter,
                                      bool of_inverse)
{
    shelf_statistic *made = NULL;
    check(run, shelf_statistic_new(run->ctx, &made, measure, parameter));
    const shelf_statistic *plain = keep(run, made, release_statistic);
    if (!of_inverse) {
        return plain;
    }
    check(run, shelf_statistic_of_inverse(run->ctx, &made, plain));
    return keep(run, made, release_statistic);
}

static void release_law(void *law)
{
    shelf_law_free(law);
}

shelf_status compute_law(session *run, distribution *made, const shuffler *chosen,
                         const shelf_statistic *statistic)
{
    shelf_law *law = NULL;
    const shelf_status status =
        shelf_law_new(run->ctx, &law, chosen->model, chosen->cards, statistic);
    if (is_refusal(run, status)) {
        return status;
    }
    *made = (distribution){.law = keep(run, law, release_law), .size = shelf_law_size(law)};
    made->chances = allocate(run, made->size, sizeof *made->chances);
    for (size_t value = 0; value < made->size; value++) {
        made->chances[value] = shelf_law_chance_double(law, value);
    }
    shelf_number *number = NULL;
    check(run, shelf_law_mean(run->ctx, &number, law));
    made->mean = keep_number(run, number);
    check(run, shelf_law_variance(run->ctx, &number, law));
    made->variance = keep_number(run, number);
    return SHELF_OK;
}

shelf_status compute_moments(session *run, distribution *made, const shuffler *chosen,
                             const shelf_statistic *statistic, bool with_variance)
{
    shelf_number *mean = NULL;
    shelf_number *variance = NULL;
    const shelf_status status = shelf_moments(run->ctx, &mean, with_variance ? &variance : NULL,
                                              chosen->model, chosen->cards, statistic);
    if (!is_refusal(run, status)) {
        *made = (distribution){.mean = keep_number(run, mean),
                               .variance = with_variance ? keep_number(run, variance) : NULL};
    }
    return status;
}

static void release_tally(void *tally)
{
    shelf_tally_free(tally);
}

distribution simulate(session *run, shelf_sampler *sampler, const shelf_statistic *statistic,
                      uint64_t decks)
{
    shelf_tally *tally = NULL;
    progress_stage(run, "simulating");
    check(run, shelf_simulate(run->ctx, &tally, sampler, statistic, decks));
    distribution made = {.tally = keep(run, tally, release_tally), .size = shelf_tally_size(tally)};
    made.chances = allocate(run, made.size, sizeof *made.chances);
    for (size_t value = 0; value < made.size; value++) {
        made.chances[value] = (double)shelf_tally_counts(tally)[value] / (double)decks;
    }
    shelf_number *number = NULL;
    check(run, shelf_tally_mean(run->ctx, &number, tally));
    made.mean = keep_number(run, number);
    check(run, shelf_tally_variance(run->ctx, &number, tally));
    made.variance = keep_number(run, number);
    return made;
}

distribution simulate_quickly(session *run, const shuffler *chosen,
                              const shelf_statistic *statistic)
{
    const double affordable = quick_cards / chosen->cards / shelf_model_passes(chosen->model);
    const double decks = fmin(fmax(affordable, 10), 200000);
    const double place = pow(10, floor(log10(decks)));
    shelf_rng *rng = open_rng(run, SHELF_GENERATOR_FAST, "0");
    return simulate(run, open_sampler(run, chosen, rng), statistic,
                    (uint64_t)(floor(decks / place) * place));
}

distribution quick_distribution(session *run, const shuffler *chosen,
                                const shelf_statistic *statistic)
{
    distribution made = {0};
    set_budget(run, BUDGET_QUICK, false);
    const shelf_status status = compute_law(run, &made, chosen, statistic);
    return status == SHELF_OK ? made : simulate_quickly(run, chosen, statistic);
}

bool can_simulate(shelf_measure measure, uint32_t cards)
{
    return measure != SHELF_INVERSIONS ||
           (uint64_t)cards * (cards - 1) / 2 < SHELF_MAX_TALLY_VALUES;
}

const shelf_number *chance_of(session *run, const distribution *known, size_t value)
{
    shelf_number *chance = NULL;
    check(run, known->law != NULL ? shelf_law_chance(run->ctx, &chance, known->law, value)
                                  : shelf_tally_chance(run->ctx, &chance, known->tally, value));
    return keep_number(run, chance);
}

bool occurs(session *run, const distribution *known, size_t value)
{
    return known->chances[value] > 0 ||
           (known->law != NULL && shelf_number_to_log(chance_of(run, known, value)) > -INFINITY);
}
