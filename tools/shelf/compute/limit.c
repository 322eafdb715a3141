#include "compute/limit.h"

#include <float.h>

#include "output/numbers.h"

static const char *const metric_options[] = {"tv", "separation", "linf", "chi2", "entropy", NULL};

const char *figure_name(unsigned figure)
{
    static const char *const names[FIGURES] = {"total variation",  "separation",
                                               "l-infinity",       "chi-square",
                                               "relative entropy", "birthday bound"};
    return names[figure];
}

const char *figure_key(unsigned figure)
{
    static const char *const keys[FIGURES] = {"tv",   "separation",       "linf",
                                              "chi2", "relative_entropy", "birthday_bound"};
    return keys[figure];
}

const char *metric_option(shelf_metric metric)
{
    return metric_options[metric];
}

bool is_under(const shelf_number *distance, limit goal)
{
    return shelf_number_compare(distance, goal.below) == SHELF_COMPARISON_UNDER;
}

bool is_unsure(const shelf_number *distance, limit goal)
{
    return shelf_number_compare(distance, goal.below) == SHELF_COMPARISON_UNSURE;
}

double width_of(const shelf_number *number)
{
    return shelf_number_high(number) - shelf_number_low(number);
}

static uint64_t read_estimation_seed(session *run)
{
    uint8_t bytes[SHELF_MAX_SEED_BYTES] = {0};
    parse_fault fault;
    if (given(run, OPTION_SEED)) {
        check_parsed(run, OPTION_SEED,
                     parse_seed(&fault, bytes, span_of(run->options[OPTION_SEED])), &fault);
    }
    uint64_t seed = 0;
    for (size_t i = sizeof bytes; i-- > 0;) {
        if (i >= sizeof seed && bytes[i] != 0) {
            forbid(run, OPTION_SEED, "has at most 64 bits when it seeds an estimate");
        }
        seed = seed << 8 | bytes[i];
    }
    return seed;
}

double read_half_width(session *run, bool rough)
{
    return real_option(run, OPTION_PRECISION, LEAST_HALF_WIDTH, MOST_HALF_WIDTH,
                       rough ? 0.01 : 0.001);
}

void set_half_width(session *run, double half_width)
{
    check(run, shelf_ctx_set_estimation(run->ctx, half_width, read_estimation_seed(run)));
}

limit read_limit(session *run)
{
    const shelf_metric metric = (shelf_metric)choice_option(run, OPTION_METRIC, metric_options);
    const double below = real_option(run, OPTION_BELOW, DBL_MIN, DBL_MAX, 0.05);
    if (metric <= SHELF_SEPARATION && below > 1) {
        forbid(run, OPTION_BELOW,
               format(run, "is %s, but %s is never above 1", real_text(run, below),
                      figure_name(metric)));
    }
    set_half_width(run, read_half_width(run, false));
    return (limit){metric, below};
}
