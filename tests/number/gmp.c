#include "shelf/gmp.h"
#include "support.h"

SUITE(gmp);

Test(gmp, the_table_by_valleys_sums_to_exactly_one)
{
    const uint32_t cards = 416;
    shelf_table *tables[2] = {NULL};
    OK(shelf_ctx_set_arithmetic(ctx, SHELF_ARITHMETIC_EXACT));
    OK(shelf_chances_by_valleys(ctx, &tables[0], model_of("s10*9"), cards));
    OK(shelf_count_by_valleys(ctx, &tables[1], cards));

    mpq_t sum;
    mpq_t factors[2];
    mpq_inits(sum, factors[0], factors[1], NULL);
    for (size_t valleys = 0; valleys < cards / 2; valleys++) {
        for (size_t i = 0; i < 2; i++) {
            shelf_number *entry = NULL;
            OK(shelf_table_get(ctx, &entry, tables[i], valleys));
            OK(shelf_number_to_mpq(ctx, factors[i], entry));
            shelf_number_free(entry);
        }
        mpq_mul(factors[0], factors[0], factors[1]);
        mpq_add(sum, sum, factors[0]);
    }
    cr_assert_eq(mpq_cmp_ui(sum, 1, 1), 0);
    mpq_clears(sum, factors[0], factors[1], NULL);
    shelf_table_free(tables[0]);
    shelf_table_free(tables[1]);
}
