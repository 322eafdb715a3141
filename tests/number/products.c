/* The long products of the exact arithmetic, held to the schoolbook's. */
#include "number/schoolbook.h"
#include "support.h"

SUITE(products);

static int count_report(void *reports, double done)
{
    CHECK(done >= 0 && done <= 1, "progress of %g", done);
    ++*(size_t *)reports;
    return 0;
}

static int cancel(void *state, double done)
{
    (void)state;
    return done > 0;
}

static shf_calc open_exact(double spare_bytes)
{
    shf_calc calc;
    OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_EXACT, "a product", (shf_cost){0}));
    calc.spare_bytes = spare_bytes;
    return calc;
}

/* Seeded numbers of either sign and up to 192 bits. The first is 1, and some are 0. */
static shf_scalar *numbers(shf_calc *calc, size_t count, uint64_t state)
{
    shf_scalar *made = shf_calc_scalars(calc, count);
    calc->arith->set_ui(&made[0], 1);
    for (size_t i = 1; i < count; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        calc->arith->add_si(&made[i], &made[i], i % 17 == 0 ? 0 : (int64_t)state);
        calc->arith->pow_ui(&made[i], &made[i], 1 + (uint32_t)(state >> 40) % 3);
    }
    return made;
}

typedef struct example {
    uint32_t size;
    uint32_t order; /* of a difference, or 0 for a product of matrices */
    double spare_bytes;
    size_t reports; /* one for each product of blocks, or else for each round or row */
} example;

static const example examples[] = {
    {800, 801, 1e9, 1}, {1601, 30, 2e6, 3}, {1601, 900, 5.5e6, 3}, {2402, 70, 2e6, 6},
    {800, 20, 0, 20},   {100, 0, 1e9, 1},   {195, 0, 4.8e7, 4},    {100, 0, 1e6, 100},
};

static size_t entries_of(example e)
{
    return e.order == 0 ? (size_t)e.size * e.size : e.size;
}

static shelf_status multiply(shf_calc *calc, const shf_arith *by, shf_scalar **result, example e)
{
    *result = numbers(calc, entries_of(e), 1);
    const shf_scalar *factor = numbers(calc, entries_of(e), 2);
    if (e.order == 0) {
        return by->matrix_mul(calc, *result, factor, numbers(calc, e.size, 3), e.size);
    }
    return by->series_difference(calc, *result, e.size, e.order);
}

Test(products, blocks_fit_the_spare_memory_and_agree_with_the_schoolbook)
{
    NEEDS_EXACT();
    const shf_arith schoolbook = {.series_difference = shf_schoolbook_series_difference,
                                  .matrix_mul = shf_schoolbook_matrix_mul};
    for (size_t i = 0; i < COUNT(examples); i++) {
        shf_calc calc = open_exact(examples[i].spare_bytes);
        shf_scalar *got = NULL;
        shf_scalar *wanted = NULL;
        size_t reports = 0;
        OK(shelf_ctx_set_progress(ctx, count_report, &reports));
        OK(multiply(&calc, calc.arith, &got, examples[i]));
        CHECK(reports == examples[i].reports, "example %zu made %zu reports", i, reports);
        OK(shelf_ctx_set_progress(ctx, NULL, NULL));
        OK(multiply(&calc, &schoolbook, &wanted, examples[i]));
        for (size_t k = 0; k < entries_of(examples[i]); k++) {
            CHECK(calc.arith->compare(&got[k], &wanted[k]) == 0, "example %zu, entry %zu", i, k);
        }
        shf_calc_close(&calc);
    }
}

Test(products, can_be_cancelled_between_blocks)
{
    NEEDS_EXACT();
    OK(shelf_ctx_set_progress(ctx, cancel, NULL));
    for (size_t i = 0; i < COUNT(examples); i++) {
        if (examples[i].reports > 1) {
            shf_calc calc = open_exact(examples[i].spare_bytes);
            shf_scalar *got = NULL;
            FAILS(multiply(&calc, calc.arith, &got, examples[i]), SHELF_ERROR_CANCELLED, "cancel");
            shf_calc_close(&calc);
        }
    }
}

Test(products, spare_memory_is_what_the_limit_leaves)
{
    shf_calc calc;
    OK(shelf_ctx_set_memory_limit(ctx, 1000 * sizeof(shf_scalar)));
    OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "it", (shf_cost){.scalars = 900}));
    CHECK(calc.spare_bytes == 100 * sizeof(shf_scalar), "%g bytes", calc.spare_bytes);
}

/* The rounded numbers come from the recurrence, and the exact ones from Worpitzky's identity. */
Test(products, eulerian_numbers_agree_by_both_methods)
{
    NEEDS_EXACT();
    static const uint32_t sizes[] = {1, 2, 3, 52, 1537};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        shelf_table *tables[2] = {NULL};
        IN_EACH_ARITHMETIC {
            OK(shelf_count_by_descents(ctx, &tables[turn], sizes[i]));
        }
        for (size_t k = 0; k < sizes[i]; k++) {
            double logs[2];
            for (size_t turn = 0; turn < 2; turn++) {
                shelf_number *count = NULL;
                OK(shelf_table_get(ctx, &count, tables[turn], k));
                logs[turn] = shelf_number_to_log(count);
                shelf_number_free(count);
            }
            CHECK(fabs(logs[0] - logs[1]) < 1e-10, "%u cards, %zu descents", sizes[i], k);
        }
        shelf_table_free(tables[0]);
        shelf_table_free(tables[1]);
    }
}

/* 1,000 counts of up to 19,000 bits take over 2 MB when exact, and 16 KB when rounded. */
Test(products, the_memory_estimate_counts_the_digits)
{
    NEEDS_EXACT();
    shelf_table *table = NULL;
    OK(shelf_ctx_set_memory_limit(ctx, 1 << 20));
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
    FAILS(shelf_count_by_valleys(ctx, &table, 2000), SHELF_ERROR_LIMIT, "memory limit");
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_ROUNDED));
    OK(shelf_count_by_valleys(ctx, &table, 2000));
    shelf_table_free(table);
}
