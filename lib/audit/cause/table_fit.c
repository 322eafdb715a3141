/* A simulation of a program gives the chance of each card at each position, and of each card right
 * after each other, as ratios r to the fair chance. A deck's score is the sum of log r over its
 * cards and its neighboring pairs (a composite likelihood), so the total of a log comes from the
 * two tables that the audit keeps. Each r is first shrunk towards 1 by the share of its table's
 * variance that is the simulation's noise (James and Stein's estimator).
 *
 * The mirror image with the best total fits if, in a second simulation, its mean score is far from
 * the fair one and close to the log's, and if the log then passes an audit against it. */
#include "audit/cause/table_fit.h"

#include <math.h>
#include <string.h>

#include "base/memory.h"
#include "rng/simulation.h"

enum {
    SIMULATED_DECKS = 4096,
    /* Weights from this many are sharper, and are learned if the first leave a fit in doubt. */
    CAREFUL_DECKS = 32768,
    /* Fewer cards leave the programs too much alike, and more make the slow sorts take seconds. */
    LEAST_CARDS = 4,
    MOST_CARDS = 128,
    LEAST_DECKS = 20
};

enum {
    POSITIONS,
    PAIRS,
    PAIRS_OF_INVERSE,
    TABLES
};

static const uint64_t seed = UINT64_C(0x6361757365746162);

/* Twice SHF_FITTING_ERRORS and more, so that a fault in half of the decks fits neither. */
static const double least_separation = 8;

typedef struct fitting {
    const shf_failure *failure;
    uint32_t cards;
    shelf_rng *rng;
    uint32_t learned_from; /* decks */
    bool is_in_doubt;
    double *weights; /* the tables of log r, for the program as written */
    uint16_t deck[MOST_CARDS];
    uint16_t scratch[MOST_CARDS];
} fitting;

static uint64_t draw(void *rng, uint64_t bound)
{
    return shf_quick_below(rng, (uint32_t)bound);
}

static void simulate_deck(fitting *fit, const shf_program *program)
{
    shf_run_program(fit->deck, fit->cards, program,
                    (shf_chance){.draw = draw, .source = fit->rng, .scratch = fit->scratch});
}

static double *cell(const fitting *fit, size_t table, size_t row, size_t column)
{
    return &fit->weights[(table * fit->cards + row) * fit->cards + column];
}

/* Turns counts into weights. No card follows itself, so those cells stay 0. */
static void weigh_table(const fitting *fit, size_t table)
{
    const size_t cards = fit->cards;
    const double expected = (double)fit->learned_from / (double)cards;
    double *counts = cell(fit, table, 0, 0);
    double pearson = 0;
    double cells = 0;
    for (size_t i = 0; i < cards * cards; i++) {
        if (table == POSITIONS || i % (cards + 1) != 0) {
            pearson += (counts[i] - expected) * (counts[i] - expected) / expected;
            cells++;
        }
    }
    const double kept = pearson > cells ? 1 - cells / pearson : 0;
    for (size_t i = 0; i < cards * cards; i++) {
        if (table == POSITIONS || i % (cards + 1) != 0) {
            counts[i] = log1p(kept * (counts[i] / expected - 1));
        }
    }
}

/* The stream is opened afresh, so that a program always gets the same weights. */
static void learn_weights(fitting *fit, const shf_program *program)
{
    const size_t cards = fit->cards;
    memset(fit->weights, 0, TABLES * cards * cards * sizeof *fit->weights);
    shf_rng_open(fit->rng, 0);
    for (uint32_t dealt = 0; dealt < fit->learned_from; dealt++) {
        simulate_deck(fit, program);
        shf_invert(fit->scratch, fit->deck, fit->cards);
        for (size_t i = 0; i < cards; i++) {
            ++*cell(fit, POSITIONS, i, fit->deck[i] - 1U);
            if (i > 0) {
                ++*cell(fit, PAIRS, fit->deck[i - 1] - 1U, fit->deck[i] - 1U);
                ++*cell(fit, PAIRS_OF_INVERSE, fit->scratch[i - 1] - 1U, fit->scratch[i] - 1U);
            }
        }
    }
    for (size_t table = 0; table < TABLES; table++) {
        weigh_table(fit, table);
    }
}

static size_t turned(const fitting *fit, size_t index, unsigned is_turned)
{
    return is_turned != 0 ? fit->cards - 1 - index : index;
}

/* Cards and positions count from 0 here. */
static double position_weight(const fitting *fit, unsigned mirror, size_t position, size_t card)
{
    const size_t row = turned(fit, position, mirror & SHF_REVERSED);
    const size_t column = turned(fit, card, mirror & SHF_COMPLEMENTED);
    return (mirror & SHF_INVERSE) != 0 ? *cell(fit, POSITIONS, column, row)
                                       : *cell(fit, POSITIONS, row, column);
}

static double pair_weight(const fitting *fit, unsigned mirror, size_t upper, size_t lower)
{
    const size_t table = (mirror & SHF_INVERSE) != 0 ? PAIRS_OF_INVERSE : PAIRS;
    const size_t one = turned(fit, upper, mirror & SHF_COMPLEMENTED);
    const size_t other = turned(fit, lower, mirror & SHF_COMPLEMENTED);
    return (mirror & SHF_REVERSED) != 0 ? *cell(fit, table, other, one)
                                        : *cell(fit, table, one, other);
}

typedef struct mean_scores {
    double log;
    double fair;
} mean_scores;

static mean_scores mean_scores_of(const fitting *fit, unsigned mirror)
{
    const shf_summary *shuffles = fit->failure->shuffles;
    const uint32_t *positions = shuffles->accumulators[SHF_TEST_card_by_position].state;
    const uint32_t *pairs = shuffles->accumulators[SHF_TEST_neighboring_pairs].state;
    const size_t cards = fit->cards;
    mean_scores sums = {0, 0};
    for (size_t row = 0; row < cards; row++) {
        for (size_t column = 0; column < cards; column++) {
            const double placed = position_weight(fit, mirror, row, column);
            const double paired = pair_weight(fit, mirror, row, column);
            sums.log += placed * positions[row * cards + column] +
                        paired * pairs[(row + 1) * (cards + 1) + column + 1];
            sums.fair += placed + paired;
        }
    }
    return (mean_scores){sums.log / (double)shuffles->decks, sums.fair / (double)cards};
}

static shf_moments simulate_scores(fitting *fit, const shf_program *image)
{
    double sum = 0;
    double squares = 0;
    for (uint32_t dealt = 0; dealt < SIMULATED_DECKS; dealt++) {
        simulate_deck(fit, image);
        double score = position_weight(fit, image->mirror, 0, fit->deck[0] - 1U);
        for (size_t i = 1; i < fit->cards; i++) {
            score += position_weight(fit, image->mirror, i, fit->deck[i] - 1U) +
                     pair_weight(fit, image->mirror, fit->deck[i - 1] - 1U, fit->deck[i] - 1U);
        }
        sum += score;
        squares += score * score;
    }
    const double mean = sum / SIMULATED_DECKS;
    return (shf_moments){.mean = mean, .variance = squares / SIMULATED_DECKS - mean * mean};
}

static shelf_status try_image(shf_sentence *evidence, fitting *fit, const shf_program *image)
{
    const mean_scores seen = mean_scores_of(fit, image->mirror);
    const shf_moments faulty = simulate_scores(fit, image);
    const double decks = (double)fit->failure->shuffles->decks;
    const double error = sqrt(faulty.variance * (1 / decks + 1.0 / SIMULATED_DECKS));
    if (fabs(seen.log - faulty.mean) > SHF_FITTING_ERRORS * error) {
        return SHELF_OK;
    }
    if (!(faulty.mean - seen.fair > least_separation * error) ||
        seen.log * decks < SHF_LEAST_EVIDENCE) {
        fit->is_in_doubt |= faulty.mean - seen.fair > least_separation / 2 * error;
        return SHELF_OK;
    }
    bool fits = false;
    SHF_TRY(shf_program_fits(&fits, image, fit->failure));
    if (fits) {
        shf_add_words(evidence,
                      "The positions and neighbors of the cards follow the pattern of %s. By that "
                      "pattern the log is %s standard errors from a fair shuffle, and %s from the "
                      "fault.",
                      image->name, shf_figure_within((seen.log - seen.fair) / error, 10).text,
                      shf_figure_within(fabs(seen.log - faulty.mean) / error, 1).text);
        shf_say_program_fits(evidence);
    }
    return SHELF_OK;
}

/* Two images can be all but alike in these tables, so the runner-up is tried too. */
static shelf_status try_program(shf_sentence *evidence, fitting *fit, const shf_program *program)
{
    learn_weights(fit, program);
    double means[SHF_MIRRORS];
    for (unsigned mirror = 0; mirror < SHF_MIRRORS; mirror++) {
        means[mirror] = mean_scores_of(fit, mirror).log;
    }
    for (int tries = 0; tries < 2 && evidence->text[0] == '\0'; tries++) {
        shf_program image = *program;
        for (unsigned mirror = 0; mirror < SHF_MIRRORS; mirror++) {
            image.mirror = means[mirror] > means[image.mirror] ? mirror : image.mirror;
        }
        if (means[image.mirror] <= 0) {
            break;
        }
        means[image.mirror] = 0;
        SHF_TRY(try_image(evidence, fit, &image));
    }
    return SHELF_OK;
}

static shelf_status try_programs(shf_sentence *evidence, fitting *fit, const shf_program *programs,
                                 size_t count)
{
    shelf_ctx *ctx = fit->failure->ctx;
    fit->weights = shf_alloc(ctx, (size_t)fit->cards * fit->cards, TABLES * sizeof *fit->weights);
    if (fit->weights == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(shf_rng_new_fast(ctx, &fit->rng, seed));
    for (size_t i = 0; i < count && evidence->text[0] == '\0'; i++) {
        SHF_TRY(shf_progress(ctx, (double)i, (double)count));
        fit->learned_from = SIMULATED_DECKS;
        fit->is_in_doubt = false;
        SHF_TRY(try_program(evidence, fit, &programs[i]));
        if (fit->is_in_doubt && evidence->text[0] == '\0') {
            fit->learned_from = CAREFUL_DECKS;
            SHF_TRY(try_program(evidence, fit, &programs[i]));
        }
    }
    return SHELF_OK;
}

shelf_status shf_fit_tables(shf_sentence *evidence, const shf_failure *failure,
                            const shf_program *programs, size_t count)
{
    fitting fit = {.failure = failure, .cards = failure->shuffles->cards};
    if (fit.cards < LEAST_CARDS || fit.cards > MOST_CARDS ||
        failure->shuffles->decks < LEAST_DECKS) {
        return SHELF_OK;
    }
    const shelf_status status = try_programs(evidence, &fit, programs, count);
    shelf_rng_free(fit.rng);
    shf_free(fit.weights);
    return status;
}
