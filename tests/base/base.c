#include <stdlib.h>

#include "base/check.h"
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

static void *allocate_counted(void *blocks, size_t size)
{
    ++*(int *)blocks;
    return malloc(size);
}

static void release_counted(void *blocks, void *block, size_t size)
{
    (void)size;
    --*(int *)blocks;
    free(block);
}

static shelf_status grow_and_fail(shelf_ctx *given, void **handle)
{
    SHF_USE_ALLOCATOR_OF(given, handle);
    *handle = shf_alloc(given, 1, 1);
    shf_cache_store(given, SHF_CACHE_COUNTS, 0, shf_alloc(given, 1, 1), shf_free);
    return shf_afford(given, "growing", 0, 1001);
}

Test(base, a_handle_grows_in_its_own_allocator_within_the_callers_limits)
{
    int own_blocks = 0;
    int other_blocks = 0;
    shelf_ctx *own = NULL;
    shelf_ctx_free(ctx);
    OK(shelf_ctx_new_with_allocator(&ctx, allocate_counted, release_counted, &other_blocks));
    OK(shelf_ctx_new_with_allocator(&own, allocate_counted, release_counted, &own_blocks));
    void **handle = shf_alloc(own, 1, sizeof *handle);
    shelf_ctx_free(own);

    OK(shelf_ctx_set_work_limit(ctx, 1000));
    FAILS(grow_and_fail(ctx, handle), SHELF_ERROR_LIMIT, "growing would take");
    shelf_ctx_free(ctx);
    OK(shelf_ctx_new(&ctx));
    cr_assert(own_blocks == 2 && other_blocks == 0);
    shf_free(*handle);
    shf_free(handle);
}

Test(base, a_cache_answers_only_its_own_key)
{
    void *value = shf_alloc(ctx, 1, 1);
    shf_cache_store(ctx, SHF_CACHE_COUNTS, 52, value, shf_free);
    cr_assert_eq(shf_cache_find(ctx, SHF_CACHE_COUNTS, 52), value);
    cr_assert_null(shf_cache_find(ctx, SHF_CACHE_COUNTS, 53));
    cr_assert_null(shf_cache_find(ctx, SHF_CACHE_AUDIT, 52));
}

Test(base, a_deck_holds_each_card_once)
{
    OK(shf_check_deck(ctx, (uint16_t[]){3, 1, 2}, 3));
    FAILS(shf_check_deck(ctx, (uint16_t[]){1, 0, 2}, 3), SHELF_ERROR_ARGUMENT, "0 at position 2");
    FAILS(shf_check_deck(ctx, (uint16_t[]){1, 2, 4}, 3), SHELF_ERROR_ARGUMENT, "4 at position 3");
    FAILS(shf_check_deck(ctx, (uint16_t[]){2, 2, 1}, 3), SHELF_ERROR_ARGUMENT, "repeated");
}

Test(base, a_batch_fits_in_half_of_the_address_space)
{
    OK(shf_check_batch(ctx, 1, PTRDIFF_MAX / 2));
    FAILS(shf_check_batch(ctx, 1, PTRDIFF_MAX / 2 + 1), SHELF_ERROR_LIMIT, "overflow");
    FAILS(shf_check_batch(ctx, 2, SIZE_MAX / 4 + 1), SHELF_ERROR_LIMIT, "overflow");
}

Test(base, resizing_keeps_what_fits_and_zeroes_the_rest)
{
    char *block = memcpy(shf_alloc(ctx, 4, 1), "abc", 4);
    block = shf_resize(ctx, block, 6, 1);
    cr_assert_arr_eq(block, "abc\0\0", 6);
    block = shf_resize(ctx, block, 2, 1);
    cr_assert_arr_eq(block, "ab", 2);
    shf_free(block);
}
