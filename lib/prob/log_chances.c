/* The logarithms of the chances of a batch of decks: chooses the method. Most models take
 * likelihood.h, or go deck by deck through shf_chance where that would lose digits or pass a limit.
 * The uniform shuffle, and a routine that needs enumeration, take a table. */
#include "base/check.h"
#include "perm/scan.h"
#include "prob/chance.h"
#include "prob/classes.h"
#include "prob/enumeration.h"
#include "prob/likelihood.h"

enum {
    MOST_CHUNK = 16 * SHF_LIKELIHOOD_DECKS
};

/* Between two reports of progress, if the decks are dear. */
static const double chunk_work = 1e8;
/* Past this many labels, transfer matrices are quicker than the forward algorithm. */
static const uint64_t most_labels = 65536;

typedef struct scorer scorer;

struct scorer {
    shf_calc calc;
    const shelf_model *model;
    uint32_t cards;
    /* Scores up to `chunk` decks that have been checked. */
    shelf_status (*score)(double *logs, const scorer *self, const uint16_t *decks, size_t count);
    size_t chunk;
    double *table; /* logarithms by rank; or else the one entry log(1 / cards!) */
    shf_likelihood likelihood;
    uint64_t valleys[MOST_CHUNK]; /* of each deck of the chunk, counted while it is checked */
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
        logs[i] = self->likelihood.by_class[self->valleys[i]];
    }
    return SHELF_OK;
}

static shelf_status score_by_likelihood(double *logs, const scorer *self, const uint16_t *decks,
                                        size_t count)
{
    for (size_t first = 0; first < count; first += SHF_LIKELIHOOD_DECKS) {
        shf_likelihood_some_logs(logs + first, &self->likelihood, decks + first * self->cards,
                                 SHF_MIN(count - first, SHF_LIKELIHOOD_DECKS));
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

static bool suits_likelihood(const shelf_ctx *ctx, const shelf_model *model, uint32_t cards)
{
    return shf_model_is_patterned(model) ||
           (shf_likelihood_is_known(model, cards) && model->labels <= most_labels &&
            shf_cost_fits(ctx, shf_likelihood_cost(model, cards), false) &&
            shf_likelihood_work(model, cards) <= fmin(chunk_work, (double)ctx->work_limit));
}

static shelf_status prepare_likelihood(scorer *self)
{
    const shelf_model *model = self->model;
    SHF_TRY(shf_likelihood_open_chances(&self->calc, &self->likelihood, model, self->cards));
    if (shf_likelihood_never_underflows(&self->likelihood)) {
        const bool shelves = model->family == SHELF_FAMILY_SHELVES && !model->forward;
        const double decks = chunk_work / shf_likelihood_work(model, self->cards);
        self->score = shelves ? score_by_valleys : score_by_likelihood;
        self->chunk = (size_t)fmin(MOST_CHUNK, decks);
    }
    return SHELF_OK;
}

static shelf_status prepare(scorer *self)
{
    const shelf_model *model = self->model;
    shf_calc *calc = &self->calc;
    self->chunk = MOST_CHUNK;
    if (shf_chance_needs_enumeration(model, self->cards)) {
        shf_enumeration enumeration;
        SHF_TRY(shf_enumerate_orders(calc, &enumeration, model, self->cards));
        self->score = score_by_enumeration;
        return take_logs(self, enumeration.weights, enumeration.orders, enumeration.total);
    }
    if (model->family == SHELF_FAMILY_UNIFORM) {
        shf_scalar one;
        shf_scalar orders;
        calc->arith->set_ui(&one, 1);
        calc->arith->factorial(&orders, self->cards);
        self->score = score_alike;
        return take_logs(self, &one, 1, &orders);
    }
    self->score = score_one_by_one;
    return suits_likelihood(calc->ctx, model, self->cards) ? prepare_likelihood(self) : SHELF_OK;
}

static shelf_status score_all(double *logs, scorer *self, const uint16_t *decks, size_t count)
{
    SHF_TRY(prepare(self));
    shelf_ctx *ctx = self->calc.ctx;
    for (size_t first = 0; first < count; first += self->chunk) {
        const size_t part = SHF_MIN(count - first, self->chunk);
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
    if (shf_chance_needs_enumeration(model, cards)) {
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
