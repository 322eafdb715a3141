/* Valleys, peaks and descents, of the deck and of its inverse. The chance of a deck from a shelf
 * machine depends only on its valleys, and from riffles only on the descents of its inverse. */
#include <math.h>

#include "audit/mean_test.h"
#include "model/model.h"

static uint32_t valleys(shf_observation *seen)
{
    return shf_valleys(seen->deck, seen->cards);
}

static uint32_t peaks(shf_observation *seen)
{
    return shf_peaks(seen->deck, seen->cards);
}

static uint32_t descents(shf_observation *seen)
{
    return shf_descents(seen->deck, seen->cards);
}

static uint32_t inverse_valleys(shf_observation *seen)
{
    return shf_valleys(seen->inverse, seen->cards);
}

static uint32_t inverse_peaks(shf_observation *seen)
{
    return shf_peaks(seen->inverse, seen->cards);
}

static uint32_t inverse_descents(shf_observation *seen)
{
    return shf_descents(seen->inverse, seen->cards);
}

/* The inverse and the complement of a fair deck are fair, so two laws serve all six. */
static shelf_status law_of_turns(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards, shf_test_valleys.statistic);
}

static shelf_status law_of_descents(shelf_ctx *ctx, double *law, const shf_hypothesis *fair)
{
    return shf_rounded_law(ctx, law, fair->model, fair->cards, shf_test_descents.statistic);
}

/* The laws are known for the deck of one machine, which is the inverse deck of a forward model.
 * Shelf machines have closed forms, and so do the descents of riffles. Any other law takes about
 * cards^3 steps for each label. */
static bool has_design_law(const shf_test *test, const shf_hypothesis *design)
{
    const shelf_model *model = design->model;
    if (design->start != NULL || !shf_model_is_machine(model) ||
        test->statistic.of_inverse != model->forward) {
        return false;
    }
    if (model->family == SHELF_FAMILY_RIFFLE) {
        return test->statistic.measure == SHELF_DESCENTS;
    }
    const double steps = pow(design->cards, 3) * (double)model->labels;
    return model->family == SHELF_FAMILY_SHELVES || steps <= (design->slow_laws ? 6e7 : 6e6);
}

static size_t plot_turns(uint32_t cards, uint32_t index)
{
    (void)index;
    return (cards + 1) / 2;
}

/* What the six have in common. */
#define TURNS                                                      \
    .offers = SHF_WHOLE_DECKS | SHF_MATCHED_SAMPLE | SHF_RELATIVE, \
    .has_design_law = has_design_law, .run = shf_test_mean

const shf_test shf_test_valleys = {
    TURNS,
    .name = "valleys",
    .meaning = "Counts cards that are lower than both neighbors; a shelf machine leaves too few.",
    .score = valleys,
    .fair_law = law_of_turns,
    .statistic = {.measure = SHELF_VALLEYS},
    .subject = "number of valleys",
    .plot_size = plot_turns,
};

const shf_test shf_test_peaks = {
    TURNS,
    .name = "peaks",
    .meaning = "Counts cards that are higher than both neighbors; a shelf machine leaves too few.",
    .score = peaks,
    .fair_law = law_of_turns,
    .statistic = {.measure = SHELF_PEAKS},
    .subject = "number of peaks",
    .plot_size = plot_turns,
};

const shf_test shf_test_descents = {
    TURNS,
    .name = "descents",
    .meaning = "Counts cards that are followed by a lower one, which shows runs that survive.",
    .score = descents,
    .fair_law = law_of_descents,
    .statistic = {.measure = SHELF_DESCENTS},
    .subject = "number of descents",
    .plot_size = shf_plot_all,
};

const shf_test shf_test_inverse_valleys = {
    TURNS,
    .name = "inverse-valleys",
    .meaning = "Counts cards that end above both of the cards that they went in between.",
    .score = inverse_valleys,
    .fair_law = law_of_turns,
    .statistic = {.measure = SHELF_VALLEYS, .of_inverse = true},
    .subject = "number of valleys in the inverse deck",
    .plot_size = plot_turns,
};

const shf_test shf_test_inverse_peaks = {
    TURNS,
    .name = "inverse-peaks",
    .meaning = "Counts cards that end below both of the cards that they went in between.",
    .score = inverse_peaks,
    .fair_law = law_of_turns,
    .statistic = {.measure = SHELF_PEAKS, .of_inverse = true},
    .subject = "number of peaks in the inverse deck",
    .plot_size = plot_turns,
};

const shf_test shf_test_inverse_descents = {
    TURNS,
    .name = "inverse-descents",
    .meaning = "Counts neighbors whose order was turned round; too few riffles leave too few.",
    .score = inverse_descents,
    .fair_law = law_of_descents,
    .statistic = {.measure = SHELF_DESCENTS, .of_inverse = true},
    .subject = "number of breaks between rising sequences",
    .plot_size = shf_plot_all,
};
