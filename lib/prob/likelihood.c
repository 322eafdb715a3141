/* Where a chance depends only on a deck's class, a table of logarithms is made once. Any other
 * machine takes the batch form of the forward algorithm. Cuts round a machine that have no closed
 * form take the mean of the machine's chances over the rotations. */
#include "prob/likelihood.h"

#include <string.h>

#include "perm/measures.h"
#include "prob/cyclic_classes.h"

/* The forward algorithm takes a step for each label, so past this many it is too slow to sample. */
static const uint64_t most_labels = 1 << 20;
/* Entries in the table for a cut amid riffles: 32 MiB. */
static const double most_binomials = 1 << 21;

/* A machine with no cuts is described as cuts round a machine, with one rotation. */
static shf_cuts describe(const shelf_model *model, uint32_t cards)
{
    if (!shf_model_is_machine(model)) {
        return shf_model_cuts(model, cards);
    }
    return (shf_cuts){.form = SHF_CUTS_ROUND_MACHINE,
                      .passes = model->passes,
                      .pass_count = model->pass_count,
                      .forward = model->forward,
                      .end = model->pass_count,
                      .is_patterned = shf_model_is_patterned(model),
                      .labels = model->labels};
}

bool shf_likelihood_is_known(const shelf_model *model, uint32_t cards)
{
    const shf_cuts cuts = describe(model, cards);
    if (cuts.form == SHF_CUT_AMID_RIFFLES) {
        return shf_cut_amid_riffles_cost(model, cards, true).scalars <= most_binomials;
    }
    return cuts.form != SHF_NO_CUT_FORM &&
           (cuts.is_patterned ||
            (cuts.labels <= most_labels && cards <= SHF_FORWARD_BATCH_MOST_CARDS));
}

shf_cost shf_likelihood_cost(const shelf_model *model, uint32_t cards)
{
    const shf_cuts cuts = describe(model, cards);
    if (cuts.form == SHF_CUT_AMID_RIFFLES) {
        return shf_cut_amid_riffles_cost(model, cards, true);
    }
    if (!cuts.is_patterned) {
        return shf_forward_batch_cost(cuts.labels, model->pass_count);
    }
    return shf_model_is_machine(model) ? shf_class_weights_cost(model, cards)
                                       : shf_cyclic_weights_cost(model, cards);
}

double shf_pruned_likelihood_work(const shelf_model *model, uint32_t cards, double loss)
{
    const shf_cuts cuts = describe(model, cards);
    if (cuts.form == SHF_CUT_AMID_RIFFLES) {
        return 8.0 * cards * (double)cuts.early_packets;
    }
    const double one = cuts.is_patterned ? cards : shf_forward_batch_work(cuts.labels, cards, loss);
    const uint32_t rotations = shf_count_rotations(&cuts, cards);
    /* A rotation is copied, and its chance added in logarithms. */
    return shf_cuts_have_classes(&cuts) || rotations == 1 ? one : rotations * (one + cards + 40);
}

static shelf_status take_logs(shf_calc *calc, shf_likelihood *self, const shf_scalar *weights,
                              size_t count, const shf_scalar *total)
{
    self->by_class = shf_calc_alloc(calc, count, sizeof *self->by_class);
    if (self->by_class == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t k = 0; k < count; k++) {
        self->by_class[k] = shf_wide_log(
            shf_wide_div(shf_wide_mul(weights[k].rounded, self->unit), total->rounded));
    }
    return SHELF_OK;
}

static shelf_status open_machine(shf_calc *calc, shf_likelihood *self, const shelf_model *machine)
{
    const uint32_t cards = self->cards;
    shf_scalar total;
    if (!self->cuts.is_patterned) {
        calc->arith->factorial(&total, cards);
        self->scale = shf_wide_div(self->unit, total.rounded);
        return shf_forward_batch_open(calc, &self->batch, machine, cards);
    }
    shf_scalar *weights = NULL;
    self->pattern = machine->pattern;
    shf_outcomes(calc->arith, &total, machine, cards);
    SHF_TRY(shf_model_class_weights(calc, &weights, NULL, machine, cards));
    return take_logs(calc, self, weights,
                     shf_class_count(shf_class_kind_of(machine->pattern), cards), &total);
}

static shelf_status open_closed_form(shf_calc *calc, shf_likelihood *self, const shelf_model *model)
{
    const uint32_t cards = self->cards;
    shf_scalar total;
    shf_cut_outcomes(calc->arith, &total, model, cards);
    if (self->cuts.form == SHF_CUT_AMID_RIFFLES) {
        self->scale = shf_wide_div(self->unit, total.rounded);
        return shf_cut_amid_riffles_open(calc, &self->amid, model, cards, true);
    }
    shf_scalar labels;
    shf_scalar *weights = NULL;
    shf_model_total(calc->arith, &labels, model);
    self->labels = shf_wide_to_double(labels.rounded);
    SHF_TRY(shf_cyclic_weights(calc, &weights, &self->cuts, &labels, cards, false));
    return take_logs(calc, self, weights, shf_class_count(shf_cyclic_kind(&self->cuts), cards - 1),
                     &total);
}

static shelf_status open_in_unit(shf_calc *calc, shf_likelihood *self, const shelf_model *model,
                                 uint32_t cards, shf_wide unit)
{
    const size_t entries = (size_t)SHF_LIKELIHOOD_DECKS * cards;
    uint16_t *decks = shf_calc_alloc(calc, 2 * entries, sizeof *decks);
    if (decks == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const shf_cuts cuts = describe(model, cards);
    *self = (shf_likelihood){.cards = cards,
                             .kernel = calc->ctx->kernel,
                             .inverts = cuts.forward,
                             .cuts = cuts,
                             .unit = unit,
                             .inverses = decks,
                             .rotated = decks + entries};
    if (cuts.form != SHF_CUTS_ROUND_MACHINE) {
        return open_closed_form(calc, self, model);
    }
    if (shf_model_is_machine(model)) {
        return open_machine(calc, self, model);
    }
    shelf_model *machine = NULL;
    SHF_TRY(shf_machine_of_cuts(calc->ctx, &machine, &cuts));
    const shelf_status status = open_machine(calc, self, machine);
    shelf_model_free(machine);
    return status;
}

shelf_status shf_likelihood_open(shf_calc *calc, shf_likelihood *likelihood,
                                 const shelf_model *model, uint32_t cards)
{
    shf_scalar orders;
    calc->arith->factorial(&orders, cards);
    return open_in_unit(calc, likelihood, model, cards, orders.rounded);
}

shelf_status shf_likelihood_open_chances(shf_calc *calc, shf_likelihood *likelihood,
                                         const shelf_model *model, uint32_t cards)
{
    return open_in_unit(calc, likelihood, model, cards, (shf_wide){1, 0});
}

/* A rotation of a uniform deck is uniform, so a mean over rotations loses no more than one. */
shelf_status shf_likelihood_prune(shf_calc *calc, shf_likelihood *likelihood, double *loss)
{
    if (likelihood->batch.labels == 0) {
        *loss = 0;
        return SHELF_OK;
    }
    return shf_forward_batch_prune(calc, &likelihood->batch, *loss);
}

bool shf_likelihood_never_underflows(const shf_likelihood *likelihood)
{
    const double most_bits = SHF_FORWARD_BATCH_MOST_BITS;
    /* No labelling has a chance under least_chance^cards, and no ratio is over cards!. */
    return likelihood->cuts.is_patterned ||
           (shf_factorial_bits(likelihood->cards) < most_bits &&
            -log2(likelihood->batch.least_chance) * likelihood->cards < most_bits);
}

static double score_closed_form(const shf_likelihood *self, const uint16_t *u)
{
    if (self->cuts.form == SHF_CUT_AMID_RIFFLES) {
        shf_scalar weight;
        (void)shf_cut_amid_riffles_weigh(NULL, &weight, &self->amid, u);
        return shf_wide_log(shf_wide_mul(weight.rounded, self->scale));
    }
    const uint32_t class = shf_cyclic_class_of(&self->cuts, u, self->cards);
    const int32_t lean = shf_cyclic_lean(&self->cuts, u, self->cards, class);
    const double score = self->by_class[class];
    return lean == 0 || score == -INFINITY ? score : score + log1p(lean / self->labels);
}

static void score_machine(double *logs, const shf_likelihood *self, const uint16_t *decks,
                          size_t count)
{
    const uint32_t cards = self->cards;
    if (self->by_class != NULL) {
        for (size_t i = 0; i < count; i++) {
            logs[i] = self->by_class[shf_class_of(self->pattern, decks + i * cards, cards)];
        }
        return;
    }
    /* The batch reads all its lanes, and the caller's decks may not fill them. */
    if (count < SHF_LIKELIHOOD_DECKS && decks != self->rotated) {
        decks = memcpy(self->rotated, decks, count * cards * sizeof *decks);
    }
    double log_ratios[SHF_LIKELIHOOD_DECKS];
    const double log_scale = shf_wide_log(self->scale);
    shf_forward_batch_logs(log_ratios, &self->batch, decks, self->kernel);
    for (size_t i = 0; i < count; i++) {
        logs[i] = log_ratios[i] + log_scale;
    }
}

static double score_rotations(const shf_likelihood *self, const uint16_t *u, uint32_t rotations)
{
    const uint32_t cards = self->cards;
    double largest = -INFINITY;
    double sum = 0; /* in units of e^largest */
    for (uint32_t first = 0; first < rotations; first += SHF_LIKELIHOOD_DECKS) {
        const uint32_t count = SHF_MIN(rotations - first, (uint32_t)SHF_LIKELIHOOD_DECKS);
        double logs[SHF_LIKELIHOOD_DECKS];
        for (uint32_t i = 0; i < count; i++) {
            shf_rotate(self->rotated + (size_t)i * cards, &self->cuts, u, cards, first + i);
        }
        score_machine(logs, self, self->rotated, count);
        for (uint32_t i = 0; i < count; i++) {
            if (logs[i] > largest) {
                sum = sum * exp(largest - logs[i]) + 1;
                largest = logs[i];
            } else if (logs[i] > -INFINITY) {
                sum += exp(logs[i] - largest);
            }
        }
    }
    return largest + log(sum / rotations);
}

void shf_likelihood_some_logs(double *logs, const shf_likelihood *likelihood, const uint16_t *decks,
                              size_t count)
{
    const uint32_t cards = likelihood->cards;
    if (likelihood->inverts) {
        for (size_t i = 0; i < count; i++) {
            shf_invert(likelihood->inverses + i * cards, decks + i * cards, cards);
        }
        decks = likelihood->inverses;
    }
    const bool has_closed_form = likelihood->cuts.form != SHF_CUTS_ROUND_MACHINE;
    const uint32_t rotations = shf_count_rotations(&likelihood->cuts, cards);
    if (!has_closed_form && rotations == 1) {
        score_machine(logs, likelihood, decks, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        logs[i] = has_closed_form ? score_closed_form(likelihood, decks + i * cards)
                                  : score_rotations(likelihood, decks + i * cards, rotations);
    }
}
