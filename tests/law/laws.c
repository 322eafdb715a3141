#include "laws.h"

static void release_statistic(void *statistic)
{
    shelf_statistic_free(statistic);
}

static void release_law(void *law)
{
    shelf_law_free(law);
}

const shelf_statistic *statistic_of(shelf_measure measure, uint32_t parameter, bool of_inverse)
{
    shelf_statistic *plain = NULL;
    OK(shelf_statistic_new(ctx, &plain, measure, parameter));
    keep(plain, release_statistic);
    if (!of_inverse) {
        return plain;
    }
    shelf_statistic *turned = NULL;
    OK(shelf_statistic_of_inverse(ctx, &turned, plain));
    return keep(turned, release_statistic);
}

const shelf_law *law_of(const char *recipe, uint32_t cards, const shelf_statistic *statistic)
{
    shelf_law *law = NULL;
    CHECK(shelf_law_new(ctx, &law, model_of(recipe), cards, statistic) == SHELF_OK,
          "%s, %u cards: %s", recipe, cards, shelf_ctx_error(ctx));
    return keep(law, release_law);
}

bool take_ratio(shelf_number *number, __int128 p, __int128 q)
{
    const bool same = is_ratio(number, p, q);
    shelf_number_free(number);
    return same;
}

double mean_of(const shelf_law *law)
{
    shelf_number *mean = NULL;
    OK(shelf_law_mean(ctx, &mean, law));
    return take_double(mean);
}

double variance_of(const shelf_law *law)
{
    shelf_number *variance = NULL;
    OK(shelf_law_variance(ctx, &variance, law));
    return take_double(variance);
}

bool take_equal(shelf_number *a, shelf_number *b)
{
    const double logs[] = {shelf_number_to_log(a), shelf_number_to_log(b)};
    bool same = logs[0] == logs[1] || fabs(logs[0] - logs[1]) < 1e-10;
    if (shelf_number_accuracy(a) == SHELF_ACCURACY_EXACT &&
        shelf_number_accuracy(b) == SHELF_ACCURACY_EXACT) {
        char *fractions[2] = {NULL, NULL};
        OK(shelf_number_to_fraction(ctx, &fractions[0], a));
        OK(shelf_number_to_fraction(ctx, &fractions[1], b));
        same = strcmp(fractions[0], fractions[1]) == 0;
        shelf_string_free(fractions[0]);
        shelf_string_free(fractions[1]);
    }
    shelf_number_free(a);
    shelf_number_free(b);
    return same;
}

void check_same_law(const shelf_law *a, const shelf_law *b, const char *name)
{
    shelf_number *ours = NULL;
    shelf_number *theirs = NULL;
    CHECK(shelf_law_size(a) == shelf_law_size(b), "sizes of %s", name);
    for (size_t value = 0; value < shelf_law_size(a); value++) {
        OK(shelf_law_chance(ctx, &ours, a, value));
        OK(shelf_law_chance(ctx, &theirs, b, value));
        CHECK(take_equal(ours, theirs), "%s at %zu: %.17g and %.17g", name, value,
              shelf_law_chance_double(a, value), shelf_law_chance_double(b, value));
    }
    OK(shelf_law_variance(ctx, &ours, a));
    OK(shelf_law_variance(ctx, &theirs, b));
    CHECK(take_equal(ours, theirs), "variance of %s", name);
}
