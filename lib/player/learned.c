/* A log-linear model of the next card, for any shuffle.
 *
 * Each unseen card falls in one cell of each of a few tables, by where it went in relative to the
 * cards shown. Its chance is in proportion to the product of those cells' weights.
 *
 * The fit is damped iterative scaling, in rounds of fresh decks that grow. In a round, a cell of
 * weight w holds the next card O times, where the present weights expect w E. Its weight then moves
 * toward (O + k) / (E + k), the posterior mean under a gamma prior with mean 1 and variance 1 / k.
 * Each table gets its own k by the method of moments (empirical Bayes), so one that shows nothing
 * but noise stays flat. */
#include "player/learned.h"

#include <string.h>

enum {
    BINS = 16,       /* of a distance: 0 to 7 one by one, and then ever wider */
    PLACES = 64,     /* bins of a place in the deck */
    STAGES = 8,      /* coarser ones */
    NEAR_END = 4,    /* counts of the cards ahead: 0, 1, 2, or more */
    FIRST_ROUND = 8, /* decks */
    REPORT_EVERY = 32
};

typedef enum table {
    BY_PLACE,     /* its place going in, and the position coming out */
    BY_STAGE,     /* the same, coarsely */
    BY_RANK,      /* how many unseen cards lie between it and the last; the direction; the stage */
    BY_END,       /* how many lie beyond it; the direction; how many lie ahead of the last */
    BY_RUN,       /* how far it is from a shown card, on each side */
    BY_NEIGHBORS, /* how long ago each of its neighbors was shown */
    BY_OFFSET,    /* its distance from the last card, round the circle */
    TABLES
} table;

/* The tables overlap, so each takes only this share of the step that it would take alone. */
static const double damping = 0.4;
static const double round_growth = 1.25;
/* These keep the product of a card's weights within a float. */
static const double least_weight = 1e-4;
static const double largest_weight = 1e4;

struct shf_learned {
    uint32_t starts[TABLES + 1];
    float *weights;
    /* By a number from 0 to the cards. */
    uint8_t *bins;
    uint8_t *places;
};

typedef struct last_step {
    uint32_t card;
    bool falling;
} last_step;

typedef struct candidate {
    uint16_t card;
    uint16_t cells[TABLES];
} candidate;

/* Lists the unseen cards, and returns how many went in before the last card. */
static uint32_t list_unseen(candidate *unseen, shf_particle particle, uint32_t cards)
{
    const last_step *last = particle.state;
    uint32_t count = 0;
    uint32_t lower = 0;
    for (uint32_t card = 0; card < cards; card++) {
        lower = card == last->card ? count : lower;
        unseen[count].card = (uint16_t)card;
        count += particle.turns[card] == 0;
    }
    return lower;
}

/* A run of unseen cards that reaches one end of the deck goes on at the other, as after a cut. */
static void find_runs(candidate *unseen, const shf_learned *self, uint32_t cards, uint32_t left)
{
    uint32_t below = 0;
    uint32_t above = 0;
    while (below < left && unseen[left - 1 - below].card == cards - 1 - below) {
        below++;
    }
    while (above < left && unseen[above].card == above) {
        above++;
    }
    uint32_t after = 0;
    uint32_t before = cards - 1;
    for (uint32_t rank = 0; rank < left; rank++) {
        below = unseen[rank].card == after ? below : 0;
        after = unseen[rank].card + 1U;
        unseen[rank].cells[BY_RUN] = (uint16_t)(BINS * self->bins[SHF_MIN(below, cards)]);
        below++;
    }
    for (uint32_t rank = left; rank-- > 0;) {
        above = unseen[rank].card == before ? above : 0;
        before = unseen[rank].card - 1U;
        unseen[rank].cells[BY_RUN] += self->bins[SHF_MIN(above, cards)];
        above++;
    }
}

static uint32_t age_bin(const shf_learned *self, uint32_t turn, uint32_t shown)
{
    return self->bins[turn == 0 ? 0 : shown + 1 - turn];
}

/* Fills the scratch space with the unseen cards and their cells, each counted within its table. */
static void find_cells(shf_particle particle, const shf_filter_step *step)
{
    const shf_learned *self = step->parameters;
    const last_step *last = particle.state;
    const uint32_t cards = step->cards;
    const uint32_t left = cards - step->shown;
    candidate *unseen = step->scratch;
    const uint32_t lower = list_unseen(unseen, particle, cards);
    find_runs(unseen, self, cards, left);

    const uint32_t position = self->places[step->shown];
    const uint32_t stage = position / (PLACES / STAGES);
    const uint32_t ahead = SHF_MIN(last->falling ? lower : left - lower, NEAR_END - 1);
    /* The first card has no last one, and gets rows of its own. */
    const uint32_t direction = step->shown == 0 ? 2 : last->falling;
    for (uint32_t rank = 0; rank < left; rank++) {
        const uint32_t card = unseen[rank].card;
        const uint32_t place = self->places[card];
        const uint32_t gap =
            rank < lower ? BINS + self->bins[lower - 1 - rank] : self->bins[rank - lower];
        const uint32_t end =
            2 * rank < left ? BINS + self->bins[rank] : self->bins[left - 1 - rank];
        const uint32_t before = particle.turns[card == 0 ? cards - 1 : card - 1];
        const uint32_t after = particle.turns[card == cards - 1 ? 0 : card + 1];
        const uint32_t offset = card < last->card ? card + cards - last->card : card - last->card;
        uint16_t *cells = unseen[rank].cells;
        cells[BY_PLACE] = (uint16_t)(position * PLACES + place);
        cells[BY_STAGE] = (uint16_t)(stage * STAGES + place / (PLACES / STAGES));
        cells[BY_RANK] = (uint16_t)((direction * STAGES + stage) * 2 * BINS + gap);
        cells[BY_END] = (uint16_t)((direction * NEAR_END + ahead) * 2 * BINS + end);
        cells[BY_NEIGHBORS] = (uint16_t)(age_bin(self, before, step->shown) * BINS +
                                         age_bin(self, after, step->shown));
        cells[BY_OFFSET] = (uint16_t)(step->shown == 0 ? 0 : offset);
    }
}

static void weigh(shf_particle particle, const shf_filter_step *step)
{
    const shf_learned *self = step->parameters;
    const candidate *unseen = step->scratch;
    const uint32_t left = step->cards - step->shown;
    find_cells(particle, step);
    memset(particle.chances, 0, step->cards * sizeof *particle.chances);
    float total = 0;
    for (uint32_t rank = 0; rank < left; rank++) {
        float weight = 1;
#pragma GCC unroll 8
        for (size_t i = 0; i < TABLES; i++) {
            weight *= self->weights[self->starts[i] + unseen[rank].cells[i]];
        }
        particle.chances[unseen[rank].card] = weight;
        total += weight;
    }
    const float scale = 1 / total;
    for (uint32_t rank = 0; rank < left; rank++) {
        particle.chances[unseen[rank].card] *= scale;
    }
}

static void advance(shf_particle particle, const shf_filter_step *step, uint32_t card)
{
    (void)step;
    last_step *last = particle.state;
    *last = (last_step){.card = card, .falling = card < last->card};
}

const shf_transition *shf_learned_transition(void)
{
    static const shf_transition transition = {
        .state_bytes = sizeof(last_step),
        .scratch_bytes_per_card = sizeof(candidate),
        .work = 4,
        .weigh = weigh,
        .advance = advance,
    };
    return &transition;
}

/* Measured on Zen 5. */
double shf_learning_work(const shelf_view *view)
{
    const double mean_left = view->set->cards - view->dealt / 2.0;
    return view->dealt * (view->set->cards + 16 * mean_left);
}

typedef struct cell_counts {
    double observed;
    double expected;
} cell_counts;

static void count_deal(cell_counts *counts, shf_particle particle, shf_filter_step *step,
                       const shf_deals *deals)
{
    const shf_learned *self = step->parameters;
    const candidate *unseen = step->scratch;
    memset(particle.turns, 0, step->cards * sizeof *particle.turns);
    *(last_step *)particle.state = (last_step){0};
    for (step->shown = 0; step->shown < deals->view->dealt; step->shown++) {
        const uint32_t next = deals->deck[step->shown] - 1U;
        weigh(particle, step);
        for (uint32_t rank = 0; rank < step->cards - step->shown; rank++) {
            const double chance = particle.chances[unseen[rank].card];
            const double came = unseen[rank].card == next;
#pragma GCC unroll 8
            for (size_t i = 0; i < TABLES; i++) {
                cell_counts *cell = &counts[self->starts[i] + unseen[rank].cells[i]];
                cell->observed += came;
                cell->expected += chance;
            }
        }
        advance(particle, step, next);
        particle.turns[next] = (uint16_t)(step->shown + 1);
    }
}

/* Under the prior, (O - E)^2 / (E + 1) has the mean (E + E^2 / k) / (E + 1). The 1 keeps cells that
 * are seldom met from ruling the sum. */
static void refit_table(float *weights, const cell_counts *counts, size_t cells)
{
    double excess = 0;
    double scale = 0;
    for (size_t i = 0; i < cells; i++) {
        const double exposure = counts[i].expected / weights[i];
        const double error = counts[i].observed - exposure;
        excess += (error * error - exposure) / (exposure + 1);
        scale += exposure * exposure / (exposure + 1);
    }
    const double variance = excess > 0 ? fmin(excess / scale, 1) : 0;
    for (size_t i = 0; i < cells; i++) {
        const double exposure = counts[i].expected / weights[i];
        const double target = (variance * counts[i].observed + 1) / (variance * exposure + 1);
        const double moved = weights[i] * pow(target / weights[i], damping);
        weights[i] = (float)fmin(fmax(moved, least_weight), largest_weight);
    }
}

static shelf_status make_tables(shf_calc *calc, shf_learned *self, uint32_t cards)
{
    const uint32_t sizes[TABLES] = {
        [BY_PLACE] = PLACES * PLACES,
        [BY_STAGE] = STAGES * STAGES,
        [BY_RANK] = 3 * STAGES * 2 * BINS,
        [BY_END] = 3 * NEAR_END * 2 * BINS,
        [BY_RUN] = BINS * BINS,
        [BY_NEIGHBORS] = BINS * BINS,
        [BY_OFFSET] = cards,
    };
    for (size_t i = 0; i < TABLES; i++) {
        self->starts[i + 1] = self->starts[i] + sizes[i];
    }
    self->weights = shf_calc_alloc(calc, self->starts[TABLES], sizeof *self->weights);
    self->bins = shf_calc_alloc(calc, (size_t)cards + 1, 2);
    if (self->weights == NULL || self->bins == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    for (size_t cell = 0; cell < self->starts[TABLES]; cell++) {
        self->weights[cell] = 1;
    }
    /* Past the single bins, the others are equally wide in the logarithm, up to the deck's size. */
    const double single = BINS / 2.0;
    const double per_log = single / log(fmax(cards + 1, BINS) / single);
    self->places = self->bins + cards + 1;
    for (uint32_t k = 0; k <= cards; k++) {
        self->bins[k] = (uint8_t)(k < single ? k : single + per_log * log(k / single));
        self->places[k] = (uint8_t)(k * PLACES / cards);
    }
    return SHELF_OK;
}

shelf_status shf_learn(shf_calc *calc, const shf_learned **learned, shf_deals *deals,
                       uint64_t count)
{
    const uint32_t cards = deals->view->set->cards;
    shf_learned *self = shf_calc_alloc(calc, 1, sizeof *self);
    if (self == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    *learned = self;
    SHF_TRY(make_tables(calc, self, cards));
    last_step last = {0};
    cell_counts *counts = shf_calc_alloc(calc, self->starts[TABLES], sizeof *counts);
    const shf_particle particle = {&last, shf_calc_alloc(calc, cards, sizeof(float)),
                                   shf_calc_alloc(calc, cards, sizeof(uint16_t))};
    shf_filter_step step = {
        .parameters = self,
        .cards = cards,
        .scratch = shf_calc_alloc(calc, cards, shf_learned_transition()->scratch_bytes_per_card),
    };
    if (counts == NULL || particle.chances == NULL || particle.turns == NULL ||
        step.scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }

    /* The rounds are laid out from the end, so that the last is the largest. */
    double end = (double)count;
    while (end > FIRST_ROUND * round_growth) {
        end /= round_growth;
    }
    for (uint64_t done = 0; done < count;) {
        memset(counts, 0, self->starts[TABLES] * sizeof *counts);
        for (; done < count && (double)done < end - 0.5; done++) {
            if (done % REPORT_EVERY == 0) {
                SHF_TRY(shf_progress(calc->ctx, (double)done, (double)count));
            }
            SHF_TRY(shf_deal(calc->ctx, deals, done));
            count_deal(counts, particle, &step, deals);
        }
        for (size_t i = 0; i < TABLES; i++) {
            refit_table(self->weights + self->starts[i], counts + self->starts[i],
                        self->starts[i + 1] - self->starts[i]);
        }
        end *= round_growth;
    }
    return SHELF_OK;
}
