/* A lower bound on the total variation of any model in any view, by the best test of its own decks.
 *
 * Total variation is at least P(A) - U(A) for every event A, where U is uniform. A first sample of
 * the model's decks teaches the features what to look for (score/features.h). A second, with as
 * many uniform outcomes, chooses A (score/classifier.h). Fresh outcomes of each then count how
 * often A happens, and each count gets one end of Chernoff's interval, with half the chance of
 * error. */
#include "base/jobs.h"
#include "bounds/ratio/pilot.h"
#include "bounds/score/classifier.h"
#include "bounds/sources.h"
#include "rng/simulation.h"
#include "sample/sampler.h"
#include "stats/interval/interval.h"

enum {
    JOB_PAIRS = 32, /* a pair is a uniform outcome and one of the model's */
    FEWEST_PAIRS = 4 * JOB_PAIRS,
    MOST_PAIRS = 131072,
    MOST_CHOOSING_PAIRS = 16384,
    MOST_LEARNING_DECKS = 32768
};

/* About half a second. */
static const double usual_work = 5e8;

typedef struct worker {
    shf_features features;
    shelf_sampler *sampler;
    shelf_rng *rng;
    uint16_t *deck; /* and then the start */
    uint64_t accepted[2];
} worker;

typedef struct experiment {
    const shf_distance_query *query;
    shelf_sampler *sampler;
    shelf_rng *rng;
    shf_log_odds odds;
    worker *workers;
    uint32_t worker_count;
    uint64_t first_pair; /* of the jobs that are running, as a deck of the sampler */
    double *rows;        /* where they write features; if NULL, they count by the classifier */
    shf_classifier classifier;
} experiment;

static bool applies(const shf_distance_query *query)
{
    return query->metric == SHELF_TOTAL_VARIATION;
}

/* For each thread; the relaxed likelihood has at most cards^2 / 3 states. */
static double worker_bytes(const shf_distance_query *query)
{
    return (1024 + (shf_relaxed_applies(query) ? 6.0 * query->cards : 0)) * query->cards;
}

static shf_cost cost(const shf_distance_query *query)
{
    const double rows = 2.0 * MOST_CHOOSING_PAIRS * (sizeof(shf_feature_row) + 16);
    return (shf_cost){.scalars = (rows + worker_bytes(query)) / sizeof(shf_scalar)};
}

/* A pass takes a few steps for each card, and a sorting network of about n log2(n)^2 more. */
static double dealing_work(const shf_distance_query *query)
{
    const double cards = query->cards;
    return query->model->pass_count * cards * (8 + pow(log2(cards), 2) / 3);
}

static double pair_work(const shf_distance_query *query)
{
    return dealing_work(query) + 2 * shf_features_work(query);
}

static double work_allowed(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const double sampling = shf_sampling_work(ctx, query);
    const double usual = fmin(usual_work, (double)ctx->work_limit);
    if (shf_relaxed_applies(query)) {
        return fmax(usual, sampling / 5);
    }
    /* An estimate of the likelihood ratio comes next, and nearly always does better. */
    if (shf_most_trials(query, sampling) > 0) {
        return fmin(usual, fmax(usual_work / 25, FEWEST_PAIRS * pair_work(query) + 1));
    }
    /* A view's outcomes are dearer to score. */
    return query->view == NULL ? usual : fmax(usual, sampling / 25);
}

/* In pairs. */
static double most_decks(const shelf_ctx *ctx, const shf_distance_query *query)
{
    const double pairs = floor(work_allowed(ctx, query) / pair_work(query));
    return pairs < FEWEST_PAIRS ? 0 : fmin(pairs, MOST_PAIRS);
}

static shelf_status run_pairs(shelf_ctx *ctx, void *state, uint32_t worker_number, uint64_t job)
{
    const experiment *self = state;
    worker *own = &self->workers[worker_number];
    const uint32_t cards = self->query->cards;
    uint16_t *start = own->deck + cards;
    const uint64_t first = self->first_pair + job * JOB_PAIRS;
    shf_rng_open(own->rng, first);
    SHF_TRY(shelf_sampler_seek(ctx, own->sampler, first));
    for (size_t pair = 0; pair < JOB_PAIRS; pair++) {
        SHF_TRY(shf_sampler_deal(ctx, own->deck, own->sampler, 1));
        shf_draw_start(start, self->query->view, cards, own->rng);
        for (size_t from_model = 2; from_model-- > 0;) {
            shf_feature_row spare;
            const size_t row = 2 * ((size_t)job * JOB_PAIRS + pair) + from_model;
            double *features = self->rows != NULL ? self->rows + row * SHF_FEATURES : spare;
            if (!from_model) {
                shf_quick_shuffle(own->deck, cards, own->rng);
            }
            shf_features_measure(features, &own->features, start, own->deck, own->rng);
            own->accepted[from_model] +=
                self->rows == NULL &&
                shf_classifier_score(&self->classifier, features) > self->classifier.threshold;
        }
    }
    return SHELF_OK;
}

/* Rounds `*pairs` up to whole jobs. */
static shelf_status run_all_pairs(shelf_ctx *ctx, experiment *self, double *pairs)
{
    const uint64_t jobs = (uint64_t)ceil(*pairs / JOB_PAIRS);
    *pairs = (double)(jobs * JOB_PAIRS);
    SHF_TRY(shf_run_jobs(ctx, run_pairs, self, jobs, self->worker_count));
    self->first_pair += jobs * JOB_PAIRS;
    return SHELF_OK;
}

static shelf_status open_workers(shf_calc *calc, experiment *self, double pairs)
{
    const uint32_t count =
        shf_count_workers(calc->ctx, (uint64_t)pairs / JOB_PAIRS, worker_bytes(self->query));
    self->workers = shf_calc_alloc(calc, count, sizeof *self->workers);
    if (self->workers == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    self->worker_count = count;
    for (worker *own = self->workers; own < self->workers + count; own++) {
        own->deck = shf_calc_alloc(calc, self->query->cards, 2 * sizeof *own->deck);
        if (own->deck == NULL) {
            return SHELF_ERROR_MEMORY;
        }
        SHF_TRY(shf_features_open(calc, &own->features, &self->odds, self->query));
        SHF_TRY(shf_sampler_clone(calc->ctx, &own->sampler, self->sampler));
        SHF_TRY(shf_rng_clone(calc->ctx, &own->rng, self->rng));
    }
    return SHELF_OK;
}

/* The pairs that it is worth counting, by the classifier's own sample; 0 if it promises nothing. A
 * view's pairs are dear, so its margin need only be an eighth of the gap, or of the width left. */
static double pairs_to_count(const shelf_ctx *ctx, const experiment *self,
                             const shf_distance_estimate *known, double chosen_from)
{
    const double *shares = self->classifier.accepted;
    const double gap = shares[1] - shares[0];
    const double level = log(2 / self->query->miss);
    const double deviation = sqrt(shares[0] * (1 - shares[0])) + sqrt(shares[1] * (1 - shares[1]));
    if (gap - deviation / sqrt(chosen_from) <= known->low) {
        return 0;
    }
    const double limit = self->query->limit;
    const double coarse = self->query->view != NULL ? fmin(known->high - gap, gap) / 8 : 0;
    const double margin =
        fmax(fmax(ctx->half_width / 2, coarse), limit > 0 ? (gap - limit) / 3 : 0);
    return 2 * level * (deviation * deviation / margin + 1) / margin;
}

/* The low end that `pairs` pairs give, if their shares are those of the `counted` so far. */
static double low_end(const experiment *self, double counted, double pairs)
{
    double ends[2];
    for (size_t from_model = 0; from_model < 2; from_model++) {
        uint64_t accepted = 0;
        for (uint32_t i = 0; i < self->worker_count; i++) {
            accepted += self->workers[i].accepted[from_model];
        }
        ends[from_model] =
            shf_chernoff_end((double)accepted / counted, !from_model, pairs, self->query->miss / 2);
    }
    return ends[1] - ends[0];
}

/* The classifier's own sample flatters it, so the count is given up if its first eighth promises
 * nothing. That only withholds a bound, and so adds nothing to the chance of a wrong one. */
static shelf_status count_pairs(shelf_ctx *ctx, shf_distance_estimate *estimate, experiment *self,
                                double pairs)
{
    double first = fmin(pairs, fmax(pairs / 8, FEWEST_PAIRS));
    SHF_TRY(run_all_pairs(ctx, self, &first));
    if (low_end(self, first, pairs) <= estimate->low) {
        return SHELF_OK;
    }
    double rest = fmax(pairs - first, 0);
    SHF_TRY(run_all_pairs(ctx, self, &rest));
    estimate->low = fmax(estimate->low, low_end(self, first + rest, first + rest));
    return SHELF_OK;
}

static shelf_status find_bound(shf_calc *calc, shf_distance_estimate *estimate, experiment *self,
                               double most)
{
    shelf_ctx *ctx = calc->ctx;
    const shf_distance_query *query = self->query;
    const double learning_work = fmin(usual_work, work_allowed(ctx, query)) / 4;
    self->first_pair =
        (uint64_t)fmin(MOST_LEARNING_DECKS, learning_work / (dealing_work(query) + query->cards));
    SHF_TRY(shf_learn_odds(calc, &self->odds, self->sampler, (uint32_t)self->first_pair));
    SHF_TRY(open_workers(calc, self, most));

    double choosing = fmin(MOST_CHOOSING_PAIRS, fmax(most / 8, FEWEST_PAIRS));
    self->rows = shf_calc_alloc(calc, 2 * ((size_t)choosing + JOB_PAIRS), sizeof(shf_feature_row));
    if (self->rows == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    SHF_TRY(run_all_pairs(ctx, self, &choosing));
    SHF_TRY(shf_fit_classifier(calc, &self->classifier, self->rows, (uint32_t)choosing));

    const double counted = fmin(most, pairs_to_count(ctx, self, estimate, choosing));
    self->rows = NULL;
    return counted == 0 ? SHELF_OK : count_pairs(ctx, estimate, self, counted);
}

static shelf_status sample(shf_calc *calc, shf_distance_estimate *estimate,
                           const shf_distance_query *query, double decks)
{
    experiment self = {.query = query};
    shelf_status status = shf_open_sources(calc->ctx, &self.sampler, &self.rng, query);
    if (status == SHELF_OK) {
        status = find_bound(calc, estimate, &self, decks);
    }
    for (uint32_t i = 0; i < self.worker_count; i++) {
        shelf_sampler_free(self.workers[i].sampler);
        shelf_rng_free(self.workers[i].rng);
    }
    shelf_sampler_free(self.sampler);
    shelf_rng_free(self.rng);
    return status;
}

const shf_distance_method *shf_distance_lower_bound(void)
{
    static const shf_distance_method method = {
        .applies = applies,
        .takes_view = true,
        .cost = cost,
        .sample = sample,
        .most_decks = most_decks,
        .is_lower_bound = true,
    };
    return &method;
}
