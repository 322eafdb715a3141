/* The logarithms of the chances of a batch of decks. Where a chance depends only on a deck's class
 * or rank, a table of logarithms is made once. Other machines take the batch form of the forward
 * algorithm, or go deck by deck through shf_chance if plain doubles cannot hold their chances. */
#include <string.h>

#include "base/check.h"
#include "perm/measures.h"
#include "perm/scan.h"
#include "prob/chance.h"
#include "prob/classes.h"
#include "prob/enumeration.h"
#include "prob/forward_batch.h"

enum {
    CHUNK = 16 * SHF_FORWARD_BATCH_DECKS
};

typedef struct scorer scorer;

struct scorer {
    shf_calc calc;
    const shelf_model *model;
    uint32_t cards;
    /* Scores up to CHUNK decks that have been checked. */
    shelf_status (*score)(double *logs, const scorer *self, const uint16_t *decks, size_t count);
    double *table; /* logarithms, by class or by rank; or else the one entry log(1 / cards!) */
    uint16_t *copies;
    shf_forward_batch batch;
    uint64_t valleys[CHUNK]; /* of each deck of the chunk, counted while it is checked */
};

static shelf_status score_alike(double *logs, const scorer *self, const uint16_t *decks,
                                size_t count)
{
    (void)decks;
    for (size_t i = 0; i < count; i++) {
        logs[i] = self->table[0];
    }
    return SHELF_OK;
}

static shelf_status score_by_valleys(double *logs, const scorer *self, const uint16_t *decks,
                                     size_t count)
{
    (void)decks;
    for (size_t i = 0; i < count; i++) {
        logs[i] = self->table[self->valleys[i]];
    }
    return SHELF_OK;
}

/* Copies a deck as the model's machine would have dealt it. */
static void copy_for_machine(uint16_t *copy, const scorer *self, const uint16_t *deck)
{
    if (self->model->forward) {
        shf_invert(copy, deck, self->cards);
    } else {
        memcpy(copy, deck, self->cards * sizeof *deck);
    }
}

static shelf_status score_by_class(double *logs, const scorer *self, const uint16_t *decks,
                                   size_t count)
{
    for (size_t i = 0; i < count; i++) {
        copy_for_machine(self->copies, self, decks + i * self->cards);
        logs[i] = self->table[shf_class_of(self->model->pattern, self->copies, self->cards)];
    }
    return SHELF_OK;
}

static shelf_status score_by_enumeration(double *logs, const scorer *self, const uint16_t *decks,
                                         size_t count)
{
    for (size_t i = 0; i < count; i++) {
        logs[i] = self->table[shf_order_rank(decks + i * self->cards, self->cards)];
    }
    return SHELF_OK;
}

static shelf_status score_by_forward_batch(double *logs, const scorer *self, const uint16_t *decks,
                                           size_t count)
{
    for (size_t first = 0; first < count; first += SHF_FORWARD_BATCH_DECKS) {
        const size_t part = SHF_MIN(count - first, SHF_FORWARD_BATCH_DECKS);
        double ratios[SHF_FORWARD_BATCH_DECKS];
        for (size_t i = 0; i < part; i++) {
            copy_for_machine(self->copies + i * self->cards, self,
                             decks + (first + i) * self->cards);
        }
        shf_forward_batch_ratios(ratios, &self->batch, self->copies, self->calc.ctx->kernel);
        for (size_t i = 0; i < part; i++) {
            logs[first + i] = log(ratios[i]) + self->table[0];
        }
    }
    return SHELF_OK;
}

static shelf_status score_one_by_one(double *logs, const scorer *self, const uint16_t *decks,
                                     size_t count)
{
    for (size_t i = 0; i < count; i++) {
        shelf_number *chance = NULL;
        SHF_TRY(shf_chance(self->calc.ctx, &chance, SHELF_ARITHMETIC_ROUNDED, self->model,
                           decks + i * self->cards, self->cards));
        logs[i] = shelf_number_to_log(chance);
        shelf_number_free(chance);
    }
    return SHELF_OK;
}

static shelf_status take_logs(scorer *self, const shf_scalar *weights, size_t count,
                              const shf_scalar *total)
{
    self->table = shf_calc_alloc(&self->calc, count, sizeof *self->table);
    if (self->table == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        self->table[i] = shf_wide_log(self->calc.arith->ratio(&weights[i], total));
    }
    return SHELF_OK;
}

static shelf_status prepare_forward_batch(scorer *self)
{
    const double most_digits = 290; /* safely within a double's 308 */
    const double most_labels = 65536;
    self->score = score_one_by_one;
    if ((double)self->model->labels <= most_labels && -self->table[0] / M_LN10 < most_digits &&
        shf_cost_fits(self->calc.ctx, shf_forward_batch_cost(self->model), false)) {
        SHF_TRY(shf_forward_batch_open(&self->calc, &self->batch, self->model, self->cards));
        /* No labelling has a chance under least_chance^cards, so then none can underflow. */
        if (-log10(self->batch.least_chance) * self->cards < most_digits) {
            self->score = score_by_forward_batch;
        }
    }
    return SHELF_OK;
}

static shelf_status prepare(scorer *self)
{
    const shelf_model *model = self->model;
    shf_calc *calc = &self->calc;
    self->copies =
        shf_calc_alloc(calc, self->cards, SHF_FORWARD_BATCH_DECKS * sizeof *self->copies);
    if (self->copies == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    if (shf_model_is_patterned(model)) {
        shf_scalar *weights = NULL;
        shf_scalar total;
        shf_outcomes(calc->arith, &total, model, self->cards);
        SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, self->cards));
        const bool shelves = model->family == SHELF_FAMILY_SHELVES && !model->forward;
        self->score = shelves ? score_by_valleys : score_by_class;
        return take_logs(self, weights,
                         shf_class_count(shf_class_kind_of(model->pattern), self->cards), &total);
    }
    if (model->family == SHELF_FAMILY_MIXED) {
        shf_enumeration enumeration;
        SHF_TRY(shf_enumerate_orders(calc, &enumeration, model, self->cards));
        self->score = score_by_enumeration;
        return take_logs(self, enumeration.weights, enumeration.orders, enumeration.total);
    }
    shf_scalar one;
    shf_scalar orders;
    calc->arith->set_ui(&one, 1);
    calc->arith->factorial(&orders, self->cards);
    SHF_TRY(take_logs(self, &one, 1, &orders));
    self->score = score_alike;
    return model->family == SHELF_FAMILY_UNIFORM ? SHELF_OK : prepare_forward_batch(self);
}

static shelf_status score_all(double *logs, scorer *self, const uint16_t *decks, size_t count)
{
    SHF_TRY(prepare(self));
    shelf_ctx *ctx = self->calc.ctx;
    for (size_t first = 0; first < count; first += CHUNK) {
        const size_t part = SHF_MIN(count - first, CHUNK);
        const uint16_t *chunk = decks + first * self->cards;
        SHF_TRY(shf_check_decks(ctx, self->valleys, chunk, self->cards, part, first));
        SHF_TRY(self->score(logs + first, self, chunk, part));
        SHF_TRY(shf_progress(ctx, (double)(first + part), (double)count));
    }
    return SHELF_OK;
}

shelf_status shelf_batch_log_chances(shelf_ctx *ctx, double *logs, const shelf_model *model,
                                     const uint16_t *decks, uint32_t cards, size_t count)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, logs);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, decks);
    SHF_TRY(shf_check_batch(ctx, cards, count));
    shf_cost cost = {.sums = cards, .scalars = 4.0 * cards};
    if (model->family == SHELF_FAMILY_MIXED) {
        SHF_TRY(shf_require_enumeration(ctx, model, cards));
        cost = shf_enumeration_cost(model, cards);
    }
    scorer self = {.model = model, .cards = cards};
    SHF_TRY(shf_open_for_deck(ctx, &self.calc, SHELF_ARITHMETIC_ROUNDED,
                              "the chances of these decks", cards, cost));
    const shelf_status status = score_all(logs, &self, decks, count);
    shf_calc_close(&self.calc);
    return status;
}
