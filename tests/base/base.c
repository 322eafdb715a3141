#include "base/memory.h"
#include "support.h"

SUITE(base);

Test(base, settings_refuse_nonsense)
{
    FAILS(shelf_ctx_set_threads(ctx, 0), SHELF_ERROR_ARGUMENT, "threads");
    FAILS(shelf_ctx_set_threads(ctx, SHELF_MAX_THREADS + 1), SHELF_ERROR_ARGUMENT, "257");
    FAILS(shelf_ctx_set_arithmetic(ctx, 3), SHELF_ERROR_ARGUMENT, "arithmetic");
    FAILS(shelf_ctx_set_memory_limit(ctx, 0), SHELF_ERROR_ARGUMENT, "memory limit");
    FAILS(shelf_ctx_set_work_limit(ctx, 0), SHELF_ERROR_ARGUMENT, "work limit");
    FAILS(shelf_ctx_set_estimation(ctx, NAN, 0), SHELF_ERROR_ARGUMENT, "half-width");
    FAILS(shelf_ctx_set_kernel(ctx, 99), SHELF_ERROR_UNSUPPORTED, "kernel 99");
    cr_assert_eq(shelf_ctx_new(NULL), SHELF_ERROR_ARGUMENT);
    cr_assert_str_eq(shelf_status_string(99), "unknown status");
    cr_assert_str_eq(shelf_status_string(SHELF_ERROR_NOT_BUILT), "not in this build");
}

Test(base, the_callers_limits_are_kept)
{
    shelf_table *counts = NULL;
    OK(shelf_ctx_set_work_limit(ctx, 1000));
    FAILS(shelf_count_by_valleys(ctx, &counts, 1000), SHELF_ERROR_LIMIT, "work limit of 1e+03");
    OK(shelf_ctx_set_memory_limit(ctx, 1000));
    FAILS(shelf_count_by_valleys(ctx, &counts, 1000), SHELF_ERROR_LIMIT, "memory limit");
}

Test(base, a_size_that_overflows_is_refused)
{
    cr_assert_null(shf_alloc(ctx, SIZE_MAX / 2 + 2, 2));
    cr_assert_not_null(strstr(shelf_ctx_error(ctx), "out of memory"));
}

Test(base, a_long_message_is_cut_between_characters)
{
    char suits[1201] = "";
    for (size_t i = 0; i < 1200; i++) {
        suits[i] = "\u2660"[i % 3];
    }
    shf_set_message(ctx, "a%s", suits);
    cr_assert_eq(strlen(shelf_ctx_error(ctx)) % 3, 1);
}

Test(base, a_handle_outlives_its_context)
{
    shelf_ctx *brief = NULL;
    shelf_model *model = NULL;
    shelf_number *distance = NULL;
    OK(shelf_ctx_new(&brief));
    OK(shelf_model_new_shelves(brief, &model, 1));
    OK(shelf_distance(brief, &distance, model, 3, SHELF_TOTAL_VARIATION));
    shelf_ctx_free(brief);
    shelf_model_free(model);
    cr_assert(is_ratio(distance, 1, 3));
    shelf_number_free(distance);
}
