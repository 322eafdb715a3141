#include "base/memory.h"
#include "number/number.h"

_Static_assert(sizeof(shelf_table) <= 2 * sizeof(shf_scalar), "a table's head fills two scalars");

shelf_status shf_table_new(shelf_ctx *ctx, shelf_table **table, const shf_arith *arith, size_t size)
{
    shelf_table *made = shf_alloc(ctx, size + 2, sizeof(shf_scalar));
    *table = made;
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->arith = arith;
    made->size = size;
    arith->init(made->weights, size);
    arith->init(&made->total, 1);
    arith->set_ui(&made->total, 1);
    return SHELF_OK;
}

shelf_status shf_table_take(shelf_ctx *ctx, shelf_table **table, const shf_arith *arith,
                            shf_scalar *weights, size_t size, const shf_scalar *total)
{
    SHF_TRY(shf_table_new(ctx, table, arith, size));
    if (total != NULL) {
        arith->set(&(*table)->total, total);
    }
    for (size_t i = 0; i < size; i++) {
        shf_scalar_swap(&(*table)->weights[i], &weights[i]);
    }
    return SHELF_OK;
}

void shelf_table_free(shelf_table *table)
{
    if (table != NULL) {
        table->arith->clear(table->weights, table->size);
        table->arith->clear(&table->total, 1);
        shf_free(table);
    }
}

size_t shelf_table_size(const shelf_table *table)
{
    return table == NULL ? 0 : table->size;
}

shelf_status shelf_table_get(shelf_ctx *ctx, shelf_number **number, const shelf_table *table,
                             size_t index)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, number);
    SHF_REQUIRE(ctx, table);
    if (index >= table->size) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "index %zu is past the table's %zu entries",
                        index, table->size);
    }
    return shf_number_ratio(ctx, number, table->arith, &table->weights[index], &table->total);
}

double shelf_table_get_double(const shelf_table *table, size_t index)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (table == NULL || index >= table->size) {
        return NAN;
    }
    return shf_wide_to_double(table->arith->ratio(&table->weights[index], &table->total));
}
