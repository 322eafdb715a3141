/* Counts of a statistic's values, and the estimates that they give: Chernoff's interval for a
 * chance, and the empirical Bernstein interval for a mean or a variance. */
#include "simulate/tally.h"

#include <string.h>

#include "base/memory.h"
#include "number/number.h"
#include "stats/interval/interval.h"

/* The chance that an interval misses. */
static const double miss = 0.01;

shelf_status shf_tally_new(shelf_ctx *ctx, shelf_tally **tally, uint64_t largest)
{
    if (largest >= SHELF_MAX_TALLY_VALUES) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "values up to %llu are over a tally's limit of %d",
                        (unsigned long long)largest, SHELF_MAX_TALLY_VALUES - 1);
    }
    *tally = shf_alloc(ctx, 1, sizeof **tally + ((size_t)largest + 1) * sizeof(uint64_t));
    if (*tally == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*tally)->size = largest + 1;
    return SHELF_OK;
}

static shelf_status too_many_decks(shelf_ctx *ctx)
{
    return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "the number of decks overflows 64 bits");
}

shelf_status shelf_tally_new(shelf_ctx *ctx, shelf_tally **tally, const uint64_t *counts,
                             size_t size)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, tally);
    SHF_REQUIRE(ctx, counts);
    if (size == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "a tally needs at least one count");
    }
    SHF_TRY(shf_tally_new(ctx, tally, size - 1));
    memcpy((*tally)->counts, counts, size * sizeof *counts);
    for (size_t value = 0; value < size; value++) {
        if (__builtin_add_overflow((*tally)->decks, counts[value], &(*tally)->decks)) {
            shelf_tally_free(*tally);
            *tally = NULL;
            return too_many_decks(ctx);
        }
    }
    return SHELF_OK;
}

shelf_status shelf_tally_merge(shelf_ctx *ctx, shelf_tally *tally, const shelf_tally *other)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, tally);
    SHF_REQUIRE(ctx, other);
    if (tally->size != other->size) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "tallies of sizes %zu and %zu do not merge",
                        (size_t)tally->size, (size_t)other->size);
    }
    if (other->decks > UINT64_MAX - tally->decks) {
        return too_many_decks(ctx);
    }
    tally->decks += other->decks;
    for (size_t value = 0; value < tally->size; value++) {
        tally->counts[value] += other->counts[value];
    }
    return SHELF_OK;
}

void shelf_tally_free(shelf_tally *tally)
{
    shf_free(tally);
}

uint64_t shelf_tally_decks(const shelf_tally *tally)
{
    return tally == NULL ? 0 : tally->decks;
}

size_t shelf_tally_size(const shelf_tally *tally)
{
    return tally == NULL ? 0 : (size_t)tally->size;
}

const uint64_t *shelf_tally_counts(const shelf_tally *tally)
{
    return tally == NULL ? NULL : tally->counts;
}

static shelf_status check_request(shelf_ctx *ctx, shelf_number **estimate, const shelf_tally *tally)
{
    SHF_OUTPUT(ctx, estimate);
    SHF_REQUIRE(ctx, tally);
    if (tally->decks == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the tally has no decks");
    }
    return SHELF_OK;
}

static shelf_status new_estimate(shelf_ctx *ctx, shelf_number **estimate, double value, double low,
                                 double high)
{
    return shf_number_interval(ctx, estimate, SHELF_ACCURACY_ESTIMATE, shf_wide_from(value),
                               shf_wide_from(fmin(value, fmax(low, 0))),
                               shf_wide_from(fmax(value, high)));
}

shelf_status shelf_tally_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_tally *tally,
                                uint64_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_request(ctx, chance, tally));
    if (value >= tally->size) {
        return new_estimate(ctx, chance, 0, 0, 0);
    }
    const double decks = (double)tally->decks;
    const double seen = (double)tally->counts[value] / decks;
    return new_estimate(ctx, chance, seen, shf_chernoff_end(seen, 0, decks, miss / 2),
                        shf_chernoff_end(seen, 1, decks, miss / 2));
}

/* The mean of (value - centre)^power. */
static double moment(const shelf_tally *tally, double centre, double power)
{
    double sum = 0;
    for (size_t value = 0; value < tally->size; value++) {
        if (tally->counts[value] > 0) {
            sum += (double)tally->counts[value] * pow((double)value - centre, power);
        }
    }
    return sum / (double)tally->decks;
}

shelf_status shelf_tally_mean(shelf_ctx *ctx, shelf_number **mean, const shelf_tally *tally)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_request(ctx, mean, tally));
    const double largest = (double)tally->size - 1;
    const double seen = moment(tally, 0, 1);
    const double error =
        shf_bernstein_margin((double)tally->decks, sqrt(moment(tally, seen, 2)), largest, miss);
    return new_estimate(ctx, mean, seen, seen - error, fmin(seen + error, largest));
}

/* The variance is the mean of Y = (X - mu)^2, where mu is the true mean. Half the chance of error
 * goes to |mu - mean| <= shift, and half to the interval for the mean of Y. With d = mean - mu,
 *     Y = (X - mean)^2 + 2 d (X - mean) + d^2.
 * So the sample mean of Y is from `spread` to spread + shift^2, its standard deviation is at most
 * that of (X - mean)^2 plus 2 shift sqrt(spread), and Y is at most farthest^2. No law on
 * [0, largest] has a variance above largest^2 / 4 (Popoviciu's inequality). */
shelf_status shelf_tally_variance(shelf_ctx *ctx, shelf_number **variance, const shelf_tally *tally)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_TRY(check_request(ctx, variance, tally));
    const double decks = (double)tally->decks;
    const double largest = (double)tally->size - 1;
    const double mean = moment(tally, 0, 1);
    const double spread = moment(tally, mean, 2);
    const double shift = shf_bernstein_margin(decks, sqrt(spread), largest, miss / 2);

    const double deviation =
        sqrt(fmax(0, moment(tally, mean, 4) - spread * spread)) + 2 * shift * sqrt(spread);
    const double farthest = fmin(largest, fmax(mean, largest - mean) + shift);
    const double error = shf_bernstein_margin(decks, deviation, farthest * farthest, miss / 2);
    return new_estimate(ctx, variance, spread * decks / fmax(1, decks - 1), spread - error,
                        fmin(spread + shift * shift + error, largest * largest / 4));
}
