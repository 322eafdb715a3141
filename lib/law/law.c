/* Reading a law: chances, tails, quantiles and moments, as sums over its table of weights. Each
 * tail is summed for itself, not taken from 1, so a small one keeps its digits. */
#include "law/law.h"

#include "base/memory.h"

static void add_range(shf_scalar *sum, const shelf_table *table, size_t from, size_t to)
{
    for (size_t value = from; value < to; value++) {
        table->arith->add(sum, sum, &table->weights[value]);
    }
}

shelf_status shf_law_from_table(shelf_ctx *ctx, shelf_law **law, shelf_table *table, size_t size)
{
    *law = shf_alloc(ctx, 1, sizeof **law);
    if (*law == NULL) {
        shelf_table_free(table);
        return SHELF_ERROR_MEMORY;
    }
    if (!table->arith->is_exact) {
        /* With the total summed as the tails are, rounding cannot take a tail past 1. */
        table->arith->set_ui(&table->total, 0);
        add_range(&table->total, table, 0, table->size);
    }
    **law = (shelf_law){table, size};
    return SHELF_OK;
}

void shelf_law_free(shelf_law *law)
{
    if (law != NULL) {
        shelf_table_free(law->table);
        shf_free(law);
    }
}

size_t shelf_law_size(const shelf_law *law)
{
    return law == NULL ? 0 : law->size;
}

static bool is_past_limit(const shelf_law *law, uint64_t value)
{
    return law->size < law->table->size && value >= law->size;
}

static shelf_status check_value(shelf_ctx *ctx, const shelf_law *law, uint64_t value)
{
    SHF_REQUIRE(ctx, law);
    if (is_past_limit(law, value)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "a limit law covers only the values under %zu",
                        law->size);
    }
    return SHELF_OK;
}

/* The chance of the values from `least` to `greatest`. */
static shelf_status chance_of_range(shelf_ctx *ctx, shelf_number **chance, const shelf_table *table,
                                    uint64_t least, uint64_t greatest)
{
    shf_scalar sum;
    table->arith->init(&sum, 1);
    add_range(&sum, table, (size_t)SHF_MIN(least, table->size),
              (size_t)SHF_MIN(greatest, table->size - 1) + 1);
    const shelf_status status = shf_number_ratio(ctx, chance, table->arith, &sum, &table->total);
    table->arith->clear(&sum, 1);
    return status;
}

shelf_status shelf_law_chance(shelf_ctx *ctx, shelf_number **chance, const shelf_law *law,
                              uint64_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_TRY(check_value(ctx, law, value));
    return chance_of_range(ctx, chance, law->table, value, value);
}

double shelf_law_chance_double(const shelf_law *law, uint64_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (law == NULL || is_past_limit(law, value)) {
        return NAN;
    }
    return value < law->size ? shelf_table_get_double(law->table, (size_t)value) : 0;
}

shelf_status shelf_law_at_most(shelf_ctx *ctx, shelf_number **chance, const shelf_law *law,
                               uint64_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_TRY(check_value(ctx, law, value));
    return chance_of_range(ctx, chance, law->table, 0, value);
}

shelf_status shelf_law_at_least(shelf_ctx *ctx, shelf_number **chance, const shelf_law *law,
                                uint64_t value)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chance);
    SHF_TRY(check_value(ctx, law, value));
    return chance_of_range(ctx, chance, law->table, value, UINT64_MAX);
}

static size_t find_quantile(const shelf_table *table, double level)
{
    const shf_arith *arith = table->arith;
    shf_scalar tail;
    arith->init(&tail, 1);
    size_t quantile = 0;
    bool reached = false;
    for (size_t value = 0; value < table->size && !reached; value++) {
        if (arith->sign(&table->weights[value]) > 0) {
            quantile = value;
            arith->add(&tail, &tail, &table->weights[value]);
            /* A tail may round to 1 long before the last value. */
            reached = level < 1 && shf_wide_to_double(arith->ratio(&tail, &table->total)) >= level;
        }
    }
    arith->clear(&tail, 1);
    return quantile;
}

shelf_status shelf_law_quantile(shelf_ctx *ctx, uint64_t *value, const shelf_law *law, double level)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, value);
    SHF_REQUIRE(ctx, law);
    if (!(level >= 0 && level <= 1)) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the level must be from 0 to 1, not %g", level);
    }
    const size_t quantile = find_quantile(law->table, level);
    SHF_TRY(check_value(ctx, law, quantile));
    *value = quantile;
    return SHELF_OK;
}

shelf_status shelf_law_mean(shelf_ctx *ctx, shelf_number **mean, const shelf_law *law)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, mean);
    SHF_REQUIRE(ctx, law);
    const shelf_table *table = law->table;
    shf_scalar sum;
    table->arith->init(&sum, 1);
    for (size_t value = 1; value < table->size; value++) {
        table->arith->addmul_ui(&sum, &table->weights[value], value);
    }
    const shelf_status status = shf_number_ratio(ctx, mean, table->arith, &sum, &table->total);
    table->arith->clear(&sum, 1);
    return status;
}

/* With d the distance from the mode, this is total * sum(w d^2) - sum(w d)^2. Moments about 0
 * would lose the digits of a rounded law that lies almost wholly on one value. */
void shf_scaled_variance(const shf_arith *arith, shf_scalar *variance, const shf_scalar *weights,
                         size_t size, const shf_scalar *total)
{
    size_t mode = 0;
    for (size_t value = 1; value < size; value++) {
        mode = arith->compare(&weights[value], &weights[mode]) > 0 ? value : mode;
    }
    shf_scalar first_moments[2]; /* of the values above the mode, and of those below */
    arith->init(first_moments, 2);
    arith->set_ui(variance, 0);
    for (size_t value = 0; value < size; value++) {
        const uint64_t distance = value < mode ? mode - value : value - mode;
        arith->addmul_ui(&first_moments[value < mode], &weights[value], distance);
        arith->addmul_ui(variance, &weights[value], distance * distance);
    }
    arith->sub(&first_moments[0], &first_moments[0], &first_moments[1]);
    arith->mul(&first_moments[0], &first_moments[0], &first_moments[0]);
    arith->mul(variance, variance, total);
    arith->sub(variance, variance, &first_moments[0]);
    arith->clear(first_moments, 2);
}

shelf_status shelf_law_variance(shelf_ctx *ctx, shelf_number **variance, const shelf_law *law)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, variance);
    SHF_REQUIRE(ctx, law);
    const shelf_table *table = law->table;
    const shf_arith *arith = table->arith;
    shf_scalar fraction[2];
    arith->init(fraction, 2);
    shf_scaled_variance(arith, &fraction[0], table->weights, table->size, &table->total);
    arith->mul(&fraction[1], &table->total, &table->total);
    const shelf_status status = shf_number_ratio(ctx, variance, arith, &fraction[0], &fraction[1]);
    arith->clear(fraction, 2);
    return status;
}
