/* The next value, by a particle filter (sequential Monte Carlo).
 *
 * The chance of a value is the weighted mean, over the particles, of the chances of its copies.
 * When a value is shown, each weight is multiplied by the particle's chance of it, and the particle
 * picks one copy in proportion to its chance. Resampling is systematic, whenever the effective
 * sample size falls under a half. Two things guard against all particles being wrong at once:
 *
 * - Each particle keeps a small chance that the next card is any unseen one (a defensive mixture).
 *   Every particle has the same values left, so none ever has the weight 0.
 * - Resampling soon leaves all particles with one account of the early cards, which makes them too
 *   sure. So the answer is t p + (1 - t) c, where p is their chance and c a card counter's. The
 *   trust t is the posterior mean over a grid, given how well each t foretold the cards so far.
 *   It starts at 1, and after each card a little of the posterior is spread over the whole grid
 *   (the fixed-share rule). */
#include "prob/predictor/filter.h"

#include <string.h>

#include "rng/simulation.h"

/* These were chosen by the logarithmic score and the calibration on simulated shoes of 8 decks. */
static const double stray_chance = 0.005;
static const double trusts[] = {1, 0.9, 0.75, 0.5, 0.25, 0};
static const double forgetting = 0.01;

enum {
    TRUSTS = SHF_COUNT(trusts)
};

typedef struct filter {
    const shf_transition *transition;
    shf_filter_step step;
    shelf_model *model; /* a copy, if it is the transition's parameters */
    uint32_t count;
    size_t state_bytes;
    size_t stride;
    unsigned char *particles;
    unsigned char *resampled;
    double *weights; /* they sum to 1 */
    float *unseen_shares;
    float *mean_chances; /* by card */
    double beliefs[TRUSTS];
} filter;

static size_t aligned(size_t bytes)
{
    return (bytes + sizeof(double) - 1) / sizeof(double) * sizeof(double);
}

static size_t state_bytes(const shf_predictor_plan *plan)
{
    return aligned(plan->transition->state_bytes +
                   plan->transition->state_bytes_per_card * plan->set->cards);
}

static size_t stride(const shf_predictor_plan *plan)
{
    return aligned(state_bytes(plan) + plan->set->cards * (sizeof(float) + sizeof(uint16_t)));
}

static shf_cost cost(const shf_predictor_plan *plan)
{
    /* A step costs as much as 40 more cards would, and the work outside the particles 3 units a
     * card. A rounded sum counts as 4 units. */
    const double cards = plan->set->cards;
    const double work = cards * (cards + 40) * (plan->particles * plan->transition->work + 3);
    return (shf_cost){
        .sums = work / 4,
        .scalars = 2.0 * plan->particles * (double)stride(plan) / sizeof(shf_scalar),
    };
}

static shelf_status open_filter(shelf_predictor *predictor, const shf_predictor_plan *plan)
{
    shf_calc *calc = &predictor->calc;
    const size_t cards = plan->set->cards;
    filter *self = shf_calc_alloc(calc, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    predictor->state = self;
    *self = (filter){
        .transition = plan->transition,
        .count = plan->particles,
        .state_bytes = state_bytes(plan),
        .stride = stride(plan),
        .particles = shf_calc_alloc(calc, 2 * (size_t)plan->particles, stride(plan)),
        .weights = shf_calc_alloc(calc, plan->particles, sizeof(double)),
        .unseen_shares = shf_calc_alloc(calc, 2 * cards, sizeof(float)),
        .step.scratch = shf_calc_alloc(calc, cards, plan->transition->scratch_bytes_per_card),
    };
    if (self->particles == NULL || self->weights == NULL || self->unseen_shares == NULL ||
        self->step.scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->resampled = self->particles + self->count * self->stride;
    self->mean_chances = self->unseen_shares + cards;
    if (plan->parameters == NULL) {
        SHF_TRY(shf_model_from_passes(calc->ctx, &self->model, plan->model->passes,
                                      plan->model->pass_count));
    }
    self->step.parameters = plan->parameters != NULL ? plan->parameters : self->model;
    self->step.cards = plan->set->cards;
    self->step.unseen_shares = self->unseen_shares;
    /* The complement, so that decks from a sampler with the same seed are independent of it. */
    return shf_rng_new_fast(calc->ctx, &self->step.rng, ~calc->ctx->estimation_seed);
}

static void close_filter(shelf_predictor *predictor)
{
    filter *self = predictor->state;
    shelf_model_free(self->model);
    shelf_rng_free(self->step.rng);
}

static shf_particle particle_at(const filter *self, size_t index)
{
    unsigned char *state = self->particles + index * self->stride;
    float *chances = (void *)(state + self->state_bytes);
    return (shf_particle){state, chances, (void *)(chances + self->step.cards)};
}

static void restart(shelf_predictor *predictor)
{
    filter *self = predictor->state;
    shf_rng_open(self->step.rng, 0);
    self->step.shown = 0;
    memset(self->particles, 0, self->stride);
    if (self->transition->start != NULL) {
        self->transition->start(particle_at(self, 0), &self->step);
    }
    for (size_t i = 0; i < self->count; i++) {
        memmove(self->particles + i * self->stride, self->particles, self->stride);
        self->weights[i] = 1.0 / self->count;
    }
    for (uint32_t card = 0; card < self->step.cards; card++) {
        self->unseen_shares[card] = 1;
    }
    for (size_t k = 0; k < TRUSTS; k++) {
        self->beliefs[k] = k == 0;
    }
}

static double counted_chance(const shelf_predictor *predictor, uint32_t value)
{
    return (double)predictor->left[value] / (predictor->set->cards - predictor->shown);
}

/* A value's chance, from those of the cards and the defensive mixture. */
static double value_chance(const shelf_predictor *predictor, const float *chances, uint32_t value)
{
    const uint32_t *places = shf_card_set_places(predictor->set, value);
    double sum = 0;
    for (uint32_t copy = 0; copy < predictor->set->copies[value]; copy++) {
        sum += chances[places[copy] - 1];
    }
    return (1 - stray_chance) * sum + stray_chance * counted_chance(predictor, value);
}

/* With no copies the particles cannot mistake a card, and are trusted in full. */
static double trust(const shelf_predictor *predictor)
{
    const filter *self = predictor->state;
    double mean = 0;
    for (size_t k = 0; k < TRUSTS; k++) {
        mean += self->beliefs[k] * trusts[k];
    }
    return shf_card_set_has_copies(predictor->set) ? mean : 1;
}

static shelf_status weigh(shelf_ctx *ctx, shelf_predictor *predictor)
{
    /* Only here, since a step that stopped halfway would have used some of its random draws. */
    SHF_TRY(shf_progress(ctx, predictor->shown, predictor->set->cards));
    filter *self = predictor->state;
    const shf_card_set *set = predictor->set;
    memset(self->mean_chances, 0, set->cards * sizeof *self->mean_chances);
    for (size_t i = 0; i < self->count; i++) {
        const shf_particle particle = particle_at(self, i);
        const float weight = (float)self->weights[i];
        self->transition->weigh(particle, &self->step);
        shf_add_chances(self->mean_chances, self->mean_chances, weight, particle.chances,
                        set->cards);
    }

    memset(predictor->chances, 0, set->kinds * sizeof *predictor->chances);
    double total = 0;
    for (uint32_t card = 0; card < set->cards; card++) {
        predictor->chances[set->order[card] - 1] += self->mean_chances[card];
        total += self->mean_chances[card];
    }
    const double share = trust(predictor) * (1 - stray_chance);
    const double for_particles = share / total;
    const double for_each_copy = (1 - share) / (set->cards - predictor->shown);
    for (uint32_t i = 0; i < set->kinds; i++) {
        predictor->chances[i] =
            for_particles * predictor->chances[i] + for_each_copy * predictor->left[i + 1];
    }
    return SHELF_OK;
}

static void update_beliefs(filter *self, double foretold, double counted)
{
    double total = 0;
    for (size_t k = 0; k < TRUSTS; k++) {
        self->beliefs[k] *= trusts[k] * foretold + (1 - trusts[k]) * counted;
        total += self->beliefs[k];
    }
    for (size_t k = 0; k < TRUSTS; k++) {
        self->beliefs[k] = (1 - forgetting) * self->beliefs[k] / total + forgetting / TRUSTS;
    }
}

static void resample(filter *self)
{
    const double offset = shf_quick_fraction(self->step.rng);
    size_t source = 0;
    double reached = self->weights[0];
    for (size_t i = 0; i < self->count; i++) {
        while (reached * self->count <= (double)i + offset && source + 1 < self->count) {
            reached += self->weights[++source];
        }
        memcpy(self->resampled + i * self->stride, self->particles + source * self->stride,
               self->stride);
    }
    unsigned char *spent = self->particles;
    self->particles = self->resampled;
    self->resampled = spent;
    for (size_t i = 0; i < self->count; i++) {
        self->weights[i] = 1.0 / self->count;
    }
}

/* One copy of a value, in proportion to `trusted` times its chance, plus `each` if it is unseen. */
static uint32_t pick_copy(const shelf_predictor *predictor, shf_particle particle, uint32_t value,
                          double trusted, double each, double point)
{
    const uint32_t *places = shf_card_set_places(predictor->set, value);
    uint32_t picked = 0;
    for (uint32_t copy = 0; copy < predictor->set->copies[value] && point >= 0; copy++) {
        const uint32_t card = places[copy] - 1;
        const double term = trusted * particle.chances[card] + each * (particle.turns[card] == 0);
        picked = term > 0 ? card : picked;
        point -= term;
    }
    return picked;
}

static void move_particle(const shelf_predictor *predictor, shf_particle particle, uint32_t value)
{
    const filter *self = predictor->state;
    const double each = stray_chance / (self->step.cards - self->step.shown);
    const double point =
        shf_quick_fraction(self->step.rng) * value_chance(predictor, particle.chances, value);
    const uint32_t card = pick_copy(predictor, particle, value, 1 - stray_chance, each, point);
    self->transition->advance(particle, &self->step, card);
    if (particle.turns[card] != 0) {
        /* What the particle took for this card before must have been another copy. */
        const double other = shf_quick_below(self->step.rng, predictor->left[value]);
        particle.turns[pick_copy(predictor, particle, value, 0, 1, other)] = particle.turns[card];
    }
    particle.turns[card] = (uint16_t)(self->step.shown + 1);
}

static void advance(shelf_predictor *predictor, uint32_t value)
{
    filter *self = predictor->state;
    double foretold = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->weights[i] *= value_chance(predictor, particle_at(self, i).chances, value);
        foretold += self->weights[i];
    }
    update_beliefs(self, foretold, counted_chance(predictor, value));
    double squares = 0;
    for (size_t i = 0; i < self->count; i++) {
        self->weights[i] /= foretold;
        squares += self->weights[i] * self->weights[i];
    }
    if (squares * self->count > 2) {
        resample(self);
    }
    for (size_t i = 0; i < self->count; i++) {
        move_particle(predictor, particle_at(self, i), value);
    }

    const uint32_t copies = predictor->set->copies[value];
    const uint32_t *places = shf_card_set_places(predictor->set, value);
    for (uint32_t copy = 0; copy < copies; copy++) {
        self->unseen_shares[places[copy] - 1] = (float)(predictor->left[value] - 1) / (float)copies;
    }
    self->step.shown++;
}

const shf_predictor_method *shf_predict_by_particles(void)
{
    static const shf_predictor_method method = {
        .cost = cost,
        .open = open_filter,
        .weigh = weigh,
        .restart = restart,
        .advance = advance,
        .close = close_filter,
    };
    return &method;
}
