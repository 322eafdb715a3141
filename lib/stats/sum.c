/* The tail of a sum of independent draws from a law on the whole numbers.
 *
 * The law is tilted by e^(tk), with t the saddlepoint, so that the sum that was seen lies in the
 * middle of the tilted law Q of the sum. Then P(S >= s) = e^(n K(t) - ts) times the sum over k >= s
 * of Q(k) e^(-t (k - s)). While Q is narrow it is computed by repeated squaring, and the tail is
 * exact. Otherwise the saddlepoint approximation is used. */
#include "stats/sum.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "stats/saddlepoint.h"
#include "stats/tail.h"

/* Up to this variance the law of a sum is narrow enough to compute. */
static const double exact_variance = 256;
/* e^-600 is still a normal double. */
static const double steepest_tilt = 600;

/* The chances of the values from `first` on. */
typedef struct window {
    double *chances;
    size_t count;
    double first;
} window;

/* The sum of `draws` values, which are measured from the mean to keep their digits. */
typedef struct iid_sum {
    const double *chances;
    size_t count;
    double lowest;
    double draws;
    shf_moments moments;
} iid_sum;

shf_moments shf_moments_of(const double *weights, size_t size)
{
    shf_moments moments = {0};
    for (size_t k = 0; k < size; k++) {
        moments.total += weights[k];
        moments.sum += weights[k] * (double)k;
    }
    if (moments.total == 0) {
        return moments;
    }
    moments.mean = moments.sum / moments.total;
    for (size_t k = 0; k < size; k++) {
        const double gap = (double)k - moments.mean;
        moments.variance += weights[k] * gap * gap / moments.total;
    }
    return moments;
}

static iid_sum sum_of(const double *weights, size_t size, double draws)
{
    size_t lowest = 0;
    while (weights[lowest] == 0) {
        lowest++;
    }
    size_t end = size;
    while (weights[end - 1] == 0) {
        end--;
    }
    return (iid_sum){weights + lowest, end - lowest, (double)lowest, draws,
                     shf_moments_of(weights, size)};
}

static shf_cumulants sum_cumulants(const void *law, double tilt)
{
    const iid_sum *sum = law;
    const shf_cumulants one =
        shf_lattice_cumulants(sum->chances, sum->count, sum->lowest - sum->moments.mean, tilt);
    return (shf_cumulants){sum->draws * (one.log_mgf - log(sum->moments.total)),
                           sum->draws * one.mean, sum->draws * one.variance};
}

static shf_saddle saddle_at(const iid_sum *sum, double value)
{
    return shf_find_saddle(sum_cumulants, sum, value - sum->draws * sum->moments.mean,
                           steepest_tilt);
}

static void trim(window *law)
{
    const double negligible = 1e-13;
    size_t skipped = 0;
    while (law->count > 1 && law->chances[law->count - 1] < negligible) {
        law->count--;
    }
    while (skipped + 1 < law->count && law->chances[skipped] < negligible) {
        skipped++;
    }
    law->count -= skipped;
    law->first += (double)skipped;
    memmove(law->chances, law->chances + skipped, law->count * sizeof *law->chances);
}

/* Adds a draw from `other` to `law`, which trades its array for `spare`. False if out of room. */
static bool convolve(window *law, window other, double **spare, size_t room)
{
    const window both = {*spare, law->count + other.count - 1, law->first + other.first};
    if (both.count > room) {
        return false;
    }
    memset(both.chances, 0, both.count * sizeof *both.chances);
    for (size_t i = 0; i < other.count; i++) {
        for (size_t j = 0; j < law->count; j++) {
            both.chances[i + j] += other.chances[i] * law->chances[j];
        }
    }
    *spare = law->chances;
    *law = both;
    trim(law);
    return true;
}

/* Tilting puts `value` in the middle of the law of the sum, so that a short window holds all that
 * matters, however far out the tail is. What is trimmed from the window counts as tail. */
static double convolved_tail(const iid_sum *sum, double tilt, double value, int side,
                             double *scratch, size_t room)
{
    const double log_mgf = shf_lattice_cumulants(sum->chances, sum->count, 0, tilt).log_mgf;
    window one = {scratch, sum->count, 0};
    for (size_t k = 0; k < one.count; k++) {
        const double chance = sum->chances[k];
        one.chances[k] = chance > 0 ? exp(log(chance) + tilt * (double)k - log_mgf) : 0;
    }
    trim(&one);

    window all = {memcpy(scratch + room, scratch, one.count * sizeof *scratch), one.count,
                  one.first};
    double *spare = scratch + 2 * room;
    const uint64_t draws = (uint64_t)sum->draws;
    bool fits = true;
    for (int bit = 62 - __builtin_clzll(draws); fits && bit >= 0; bit--) {
        fits = convolve(&all, all, &spare, room) &&
               (((draws >> bit) & 1) == 0 || convolve(&all, one, &spare, room));
    }

    const double target = value - sum->draws * sum->lowest;
    double kept = 0;
    double tail = 0;
    for (size_t k = 0; fits && k < all.count; k++) {
        const double beyond = all.first + (double)k - target;
        kept += all.chances[k];
        tail += side * beyond >= 0 ? all.chances[k] * exp(-tilt * beyond) : 0;
    }
    const double log_bound = sum->draws * (log_mgf - log(sum->moments.total)) - tilt * target;
    return (tail + fmax(0, 1 - kept)) * exp(log_bound);
}

double shf_sum_tail(const double *law, size_t size, uint64_t draws, double sum, int side,
                    double *scratch)
{
    const iid_sum total = sum_of(law, size, (double)draws);
    const double least = total.draws * total.lowest;
    const double most = least + total.draws * (double)(total.count - 1);
    if (side > 0 ? sum > most : sum < least) {
        return 0;
    }
    if (side > 0 ? sum <= least : sum >= most) {
        return 1;
    }
    const shf_saddle saddle = saddle_at(&total, sum - side / 2.0);
    if (draws == 1 || saddle.variance <= exact_variance) {
        const double tilt = side * saddle.tilt > 0 ? saddle.tilt : 0;
        const size_t room = shf_sum_scratch_size(size) / 3;
        return fmin(1, convolved_tail(&total, tilt, sum, side, scratch, room));
    }
    /* The continuity correction is a whole step, which suits a law on every second value too. The
     * relative error of the approximation falls as 1 / draws. Against plain convolution of the laws
     * in tests/stats/tails.c, down to 1e-100, it was short by at most 0.064 / draws (two spacings
     * of 312 cards), and the margin is three times that. */
    return fmin(1, shf_saddle_tail(saddle_at(&total, sum - side), side) * (1 + 0.2 / total.draws));
}

double shf_sum_p_value(const double *law, size_t size, uint64_t draws, double sum, double *scratch)
{
    const int side = sum > (double)draws * shf_moments_of(law, size).mean ? 1 : -1;
    return fmin(1, 2 * shf_sum_tail(law, size, draws, sum, side, scratch));
}

double shf_sum_exponent(const double *weights, size_t size, double draws, double sum)
{
    const iid_sum total = sum_of(weights, size, draws);
    return saddle_at(&total, sum).exponent;
}

/* Given the pooled values, either sample is drawn from them without replacement, and Chernoff's
 * bound for drawing with replacement holds for that too (Hoeffding). So the chance error of a
 * simulated sample is allowed for. The bound is tighter on the smaller sample. */
double shf_two_sample_p_value(const double *first, const double *second, size_t size,
                              double *scratch)
{
    for (size_t k = 0; k < size; k++) {
        scratch[k] = first[k] + second[k];
    }
    const shf_moments one = shf_moments_of(first, size);
    const shf_moments other = shf_moments_of(second, size);
    const shf_moments smaller = one.total <= other.total ? one : other;
    return fmin(1, 2 * exp(-shf_sum_exponent(scratch, size, smaller.total, smaller.sum)));
}

/* One correlation has variance 1 / (n - 1) and moves in steps of 12 / (n^3 - n), of which half is
 * the continuity correction. Its kurtosis is below the normal law's by O(1 / n), so the far tails
 * of a sum are lighter, and the near ones heavier by O(1 / (n draws)). Against the exact laws for 2
 * to 12 items in tests/stats/tails.c, the normal tail was short by at most 1.92 / (n draws) of
 * itself (one draw of 4 items, at a p-value of 1/3). The margin rounds that up. */
double shf_correlation_p_value(double sum, uint64_t draws, uint32_t items)
{
    const double n = items;
    const double z = (fabs(sum) - 6 / (n * n * n - n)) * sqrt((n - 1) / (double)draws);
    return fmin(1, 2 * shf_normal_tail(z) * (1 + 2 / (n * (double)draws)));
}
