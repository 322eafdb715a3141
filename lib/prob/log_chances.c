/* The logarithms of the chances of a batch of decks. */
#include <string.h>

#include "base/check.h"
#include "perm/measures.h"
#include "perm/scan.h"
#include "prob/chance.h"
#include "prob/classes.h"
#include "prob/listing.h"
#include "prob/walk.h"

enum {
    CHUNK = 16 * SHF_WALKER_DECKS
};

typedef struct scorer scorer;

struct scorer {
    shf_calc calc;
    const shelf_model *model;
    uint32_t cards;
    /* Scores up to CHUNK decks that have been checked. */
    shelf_status (*score)(double *logs, const scorer *self, const uint16_t *decks, size_t count);
    double *table;
    uint16_t *copies;
    shf_walker walker;
    uint64_t valleys[CHUNK]; /* which the check finds on its way */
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

static shelf_status score_by_listing(double *logs, const scorer *self, const uint16_t *decks,
                                     size_t count)
{
    for (size_t i = 0; i < count; i++) {
        logs[i] = self->table[shf_listing_index(decks + i * self->cards, self->cards)];
    }
    return SHELF_OK;
}

static shelf_status score_by_walking(double *logs, const scorer *self, const uint16_t *decks,
                                     size_t count)
{
    for (size_t first = 0; first < count; first += SHF_WALKER_DECKS) {
        const size_t part = SHF_MIN(count - first, SHF_WALKER_DECKS);
        double ratios[SHF_WALKER_DECKS];
        for (size_t i = 0; i < part; i++) {
            copy_for_machine(self->copies + i * self->cards, self,
                             decks + (first + i) * self->cards);
        }
        shf_walker_ratios(ratios, &self->walker, self->copies, self->calc.ctx->kernel);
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

static shelf_status prepare_walker(scorer *self)
{
    const double most_digits = 290;
    const double most_labels = 65536;
    self->score = score_one_by_one;
    if ((double)self->model->labels <= most_labels && -self->table[0] / M_LN10 < most_digits &&
        shf_cost_fits(self->calc.ctx, shf_walker_cost(self->model), false)) {
        SHF_TRY(shf_walker_open(&self->calc, &self->walker, self->model, self->cards));
        /* Plain doubles serve only if no way of dealing a deck can leave their range. */
        if (-log10(self->walker.least_chance) * self->cards < most_digits) {
            self->score = score_by_walking;
        }
    }
    return SHELF_OK;
}

static shelf_status prepare(scorer *self)
{
    const shelf_model *model = self->model;
    shf_calc *calc = &self->calc;
    self->copies = shf_calc_alloc(calc, self->cards, SHF_WALKER_DECKS * sizeof *self->copies);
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
        shf_listing listing;
        SHF_TRY(shf_list_orders(calc, &listing, model, self->cards));
        self->score = score_by_listing;
        return take_logs(self, listing.weights, listing.orders, listing.total);
    }
    shf_scalar one;
    shf_scalar orders;
    calc->arith->set_ui(&one, 1);
    calc->arith->factorial(&orders, self->cards);
    SHF_TRY(take_logs(self, &one, 1, &orders));
    self->score = score_alike;
    return model->family == SHELF_FAMILY_UNIFORM ? SHELF_OK : prepare_walker(self);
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
    SHF_REQUIRE(ctx, logs);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, decks);
    SHF_TRY(shf_check_batch(ctx, cards, count));
    shf_cost cost = {.sums = cards, .scalars = 4.0 * cards};
    if (model->family == SHELF_FAMILY_MIXED) {
        SHF_TRY(shf_require_listing(ctx, model, cards));
        cost = shf_listing_cost(model, cards);
    }
    scorer self = {.model = model, .cards = cards};
    SHF_TRY(shf_open_for_deck(ctx, &self.calc, SHELF_ARITHMETIC_ROUNDED,
                              "the chances of these decks", cards, cost));
    const shelf_status status = score_all(logs, &self, decks, count);
    shf_calc_close(&self.calc);
    return status;
}
