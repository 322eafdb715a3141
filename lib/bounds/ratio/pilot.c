/* An interval's width is a gap, which the estimator's noise opens between the two terms of a trial,
 * and a sampling margin at each end. More effort in each trial shrinks the gap, and leaves work for
 * fewer trials. The pilot doubles the effort for as long as that promises to pay.
 *
 * Nothing here bears on the interval's validity, which rests on fresh trials. */
#include "bounds/ratio/pilot.h"

/* In the order in which they are tried, after any that asks to go first. */
static const shf_ratio_estimator *const estimators[] = {&shf_annealing, &shf_pile_filter,
                                                        &shf_random_unloading};

static const double fewest_trials = 512;
/* A doubling halves the noise. The gap then falls to between 0.5 and 0.71 of what it was. */
static const double gap_after_doubling = 0.6;
/* With a gap this wide at a sixteenth of the most effort, an estimator is given up. */
static const double hopeless_gap = 0.25;

typedef struct measurement {
    double upper;
    double gap;
    double deviation;
    double noise;
} measurement;

typedef struct pilot {
    shelf_ctx *ctx;
    const shf_distance_query *query;
    double width;
    double work;
    double work_left;
    uint64_t next_trial;
} pilot;

double shf_most_trials(const shf_distance_query *query, double work)
{
    double most = 0;
    for (size_t i = 0; i < SHF_COUNT(estimators); i++) {
        const shf_ratio_effort least = {estimators[i], estimators[i]->shortest, 1};
        most =
            estimators[i]->applies(query) ? fmax(most, work / shf_trial_work(query, least)) : most;
    }
    return most < fewest_trials ? 0 : most;
}

static measurement summarize(const shf_trial *round)
{
    measurement mean = {0};
    double squares = 0;
    double noise_near_one = 0;
    for (const shf_trial *trial = round; trial < round + SHF_ROUND_TRIALS; trial++) {
        mean.upper += trial->upper / SHF_ROUND_TRIALS;
        mean.gap += (trial->upper - trial->lower) / SHF_ROUND_TRIALS;
        mean.noise += trial->noise / SHF_ROUND_TRIALS;
        squares += trial->upper * trial->upper / SHF_ROUND_TRIALS;
        noise_near_one += trial->noise * (1 - trial->upper * trial->upper) / SHF_ROUND_TRIALS;
    }
    mean.deviation = sqrt(fmax(squares - mean.upper * mean.upper, 0) + mean.gap * mean.gap);
    /* A small gap comes from rare trials, so one round measures it badly. It is the noise times the
     * density of ln W at 0, which for a normal law of deviation s is 0.4 / s; and a trial's upper
     * term is about |ln W| / 2. */
    mean.gap = fmax(mean.gap - 0.02, 0.2 * noise_near_one / sqrt(squares + 1e-12));
    return mean;
}

static shelf_status measure(pilot *self, measurement *found, shf_ratio_effort effort)
{
    shf_trials trials;
    shelf_status status =
        shf_trials_open(self->ctx, &trials, self->query, effort, self->next_trial);
    if (status == SHELF_OK) {
        status = shf_trials_run(&trials);
    }
    *found = summarize(trials.round);
    shf_trials_close(&trials);
    self->next_trial += SHF_ROUND_TRIALS;
    self->work_left -= SHF_ROUND_TRIALS * shf_trial_work(self->query, effort);
    return status == SHELF_OK ? shf_progress(self->ctx, 0, 1) : status;
}

/* N trials of deviation s leave a margin of about s sqrt(2 L / N) + 1.7 L / N at each end, where
 * L = ln(2 / miss): Bernstein's, with the mean of the two terms' ranges over the largest bet. */
static shf_ratio_plan forecast(const pilot *self, measurement found, shf_ratio_effort effort)
{
    const double level = log(2 / self->query->miss);
    const double a = 1.7 * level;
    const double b = found.deviation * sqrt(2 * level);
    /* A search needs only to stay clear of its limit. A gap that holds the limit leaves no margin,
     * and then no number of trials is enough. The lower term is so noisy that one of the pilot's
     * rounds often puts it past the limit by chance, so it must be 3 standard errors clear. */
    const double limit = self->query->limit;
    const double lower = found.upper - found.gap - 3 * found.deviation / sqrt(SHF_ROUND_TRIALS);
    const double clearance = fmax(limit - found.upper, lower - limit);
    const double margin = fmax(fmax(self->width - found.gap, limit > 0 ? clearance : 0), 0) / 2;
    const double root = (sqrt(b * b + 4 * a * margin) - b) / (2 * a);
    const double trials =
        fmin(self->work_left / shf_trial_work(self->query, effort), 1 / fmax(root * root, 1e-18));
    return (shf_ratio_plan){
        .effort = effort,
        .lower = found.upper - found.gap,
        .upper = found.upper,
        .deviation = found.deviation,
        .margin = a / trials + b / sqrt(trials),
        .trials = trials,
    };
}

static double work_of(const pilot *self, const shf_ratio_plan *plan)
{
    return plan->trials * shf_trial_work(self->query, plan->effort);
}

static bool is_in_reach(const pilot *self, const shf_ratio_plan *plan)
{
    return work_of(self, plan) < 0.99 * self->work_left;
}

static bool is_better(const pilot *self, const shf_ratio_plan *plan, const shf_ratio_plan *other)
{
    if (other->effort.estimator == NULL) {
        return true;
    }
    if (is_in_reach(self, plan)) {
        return work_of(self, plan) < work_of(self, other);
    }
    return !is_in_reach(self, other) && plan->upper - plan->lower + 2 * plan->margin <
                                            other->upper - other->lower + 2 * other->margin;
}

static bool can_afford(const pilot *self, shf_ratio_effort effort)
{
    const shf_distance_query *query = self->query;
    return effort.length <= UINT32_MAX / 4 && effort.repeats <= UINT32_MAX / 4 &&
           fewest_trials * shf_trial_work(query, effort) <= self->work_left &&
           effort.estimator->bytes(query, effort.length) <= (double)self->ctx->memory_limit;
}

static shelf_status tune(pilot *self, shf_ratio_plan *best, const shf_ratio_estimator *estimator)
{
    shf_ratio_effort effort = {estimator, estimator->shortest, 1};
    double last_cost = INFINITY;
    while (can_afford(self, effort)) {
        measurement found;
        SHF_TRY(measure(self, &found, effort));
        const shf_ratio_plan plan = forecast(self, found, effort);
        if (is_better(self, &plan, best)) {
            *best = plan;
        }
        /* Repeats always cut the noise in proportion to the work. Longer runs do better than that
         * at first, and while one lane outweighs the rest, so that the noise cannot be measured. */
        const double work = shf_trial_work(self->query, effort);
        const bool lengthen = effort.repeats == 1 && estimator->shortest > 1 &&
                              (found.noise * work < last_cost || found.noise > 0.1);
        last_cost = found.noise * work;
        *(lengthen ? &effort.length : &effort.repeats) *= 2;

        const bool hopeless = found.gap > hopeless_gap && 16 * fewest_trials * work > self->work;
        /* Another estimator reaches the width, with trials that cost no more than these. */
        const bool beaten = best->effort.estimator != estimator && is_in_reach(self, best) &&
                            shf_trial_work(self->query, best->effort) <= work;
        found.upper -= (1 - gap_after_doubling) * found.gap / 2;
        found.gap *= gap_after_doubling;
        const shf_ratio_plan next = forecast(self, found, effort);
        if (hopeless || beaten || !is_better(self, &next, &plan)) {
            break;
        }
    }
    return SHELF_OK;
}

static bool goes_first(const shf_ratio_estimator *estimator, const shf_distance_query *query)
{
    return estimator->goes_first != NULL && estimator->goes_first(query);
}

shelf_status shf_plan_trials(shelf_ctx *ctx, shf_ratio_plan *plan, const shf_distance_query *query,
                             double width, double work)
{
    pilot self = {ctx, query, width, work, work, UINT64_C(1) << 40};
    *plan = (shf_ratio_plan){0};
    for (size_t turn = 0; turn < 2 * SHF_COUNT(estimators); turn++) {
        const shf_ratio_estimator *estimator = estimators[turn % SHF_COUNT(estimators)];
        const bool cheap = plan->effort.estimator != NULL && work_of(&self, plan) < work / 4;
        if (!cheap && estimator->applies(query) &&
            goes_first(estimator, query) == (turn < SHF_COUNT(estimators))) {
            SHF_TRY(tune(&self, plan, estimator));
        }
    }
    plan->work_left = self.work_left;
    return SHELF_OK;
}
