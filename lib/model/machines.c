/* The public ways to make a model of one machine: shelves, riffles and sequences of signs. */
#include "base/check.h"
#include "base/memory.h"
#include "model/model.h"
#include "model/pass/coin.h"

static shf_pass fair_machine(uint32_t labels, bool constant, bool alternating)
{
    return (shf_pass){
        .kind = SHF_PASS_MACHINE,
        .pattern = {.constant = constant || labels == 1,
                    .alternating = alternating || labels == 1,
                    .even = labels % 2 == 0},
        .labels = labels,
        .top = 1,
        .bottom = 1,
    };
}

shelf_status shelf_model_new_shelves(shelf_ctx *ctx, shelf_model **model, uint32_t shelves)
{
    SHF_DEFAULT_FLOAT_ENV();
    return shelf_model_new_biased(ctx, model, shelves, 1, 2, NULL, 0, SHELF_UNLOAD_IN_ORDER);
}

shelf_status shelf_model_new_lazy(shelf_ctx *ctx, shelf_model **model, uint32_t shelves)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_TRY(shf_check_count(ctx, "shelves", shelves, SHELF_MAX_SHELVES));
    const shf_pass pass = fair_machine(2 * shelves + 1, false, true);
    return shf_model_from_passes(ctx, model, &pass, 1);
}

shelf_status shelf_model_new_riffle(shelf_ctx *ctx, shelf_model **model, uint32_t packets)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_TRY(shf_check_count(ctx, "packets", packets, SHELF_MAX_PACKETS));
    shf_pass pass = fair_machine(packets, true, false);
    pass.forward = true;
    return shf_model_from_passes(ctx, model, &pass, 1);
}

/* Each "+-" shares a shelf, and any other sign has a shelf to itself. */
static void place_signs(uint32_t *places, const char *text, uint32_t length)
{
    uint32_t shelf = 0;
    for (uint32_t i = 0; i < length; i++) {
        places[i] = 2 * shelf + (text[i] == '-');
        const bool shares_with_next = text[i] == '+' && text[i + 1] == '-';
        shelf += !shares_with_next;
    }
}

shelf_status shelf_model_new_signs(shelf_ctx *ctx, shelf_model **model, const shelf_signs *signs)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_REQUIRE(ctx, signs);
    const char *text = shelf_signs_text(signs);
    const uint32_t length = shelf_signs_length(signs);

    uint32_t changes = 0;
    for (uint32_t i = 1; i < length; i++) {
        changes += text[i] != text[i - 1];
    }
    shf_pass pass = fair_machine(length, changes == 0, changes == length - 1);
    if (pass.pattern.constant || pass.pattern.alternating) {
        pass.pattern.starts_minus = text[0] == '-';
        return shf_model_from_passes(ctx, model, &pass, 1);
    }
    uint32_t *places = shf_alloc(ctx, length, sizeof *places);
    if (places == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    place_signs(places, text, length);
    pass.places = places;
    shf_pass_set_parameters(&pass, places, length * sizeof *places);
    const shelf_status status = shf_model_from_passes(ctx, model, &pass, 1);
    shf_free(places);
    return status;
}

/* The running sums of the weights, in lowest terms so that equal models deal equal decks. Equal
 * weights need none, and leave `*sums` as it was. */
static shelf_status sum_weights(shelf_ctx *ctx, uint64_t **sums, uint32_t shelves,
                                const uint64_t *weights, size_t count)
{
    SHF_REQUIRE(ctx, weights);
    if (count != shelves) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%zu weights were given for %u shelves", count,
                        shelves);
    }
    SHF_TRY(shf_check_count(ctx, "weights", count, SHELF_MAX_WEIGHTS));

    uint64_t room = UINT64_C(1) << 63;
    uint64_t factor = 0;
    bool equal = true;
    for (size_t i = 0; i < count; i++) {
        if (weights[i] > room) {
            return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "the weights sum to more than 2^63");
        }
        room -= weights[i];
        factor = shf_common_factor(factor, weights[i]);
        equal = equal && weights[i] == weights[0];
    }
    if (factor == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the weights of the shelves are all zero");
    }
    if (equal) {
        return SHELF_OK;
    }

    *sums = shf_alloc(ctx, count, sizeof **sums);
    if (*sums == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += weights[i] / factor;
        (*sums)[i] = sum;
    }
    return SHELF_OK;
}

shelf_status shelf_model_new_biased(shelf_ctx *ctx, shelf_model **model, uint32_t shelves,
                                    uint64_t top_numerator, uint64_t top_denominator,
                                    const uint64_t *weights, size_t weight_count,
                                    shelf_unloading unloading)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, model);
    SHF_TRY(shf_check_count(ctx, "shelves", shelves, SHELF_MAX_SHELVES));
    shf_coin side;
    SHF_TRY(shf_coin_from(ctx, &side, "top chance", top_numerator, top_denominator));
    if ((unsigned)unloading > SHELF_UNLOAD_AT_RANDOM) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "%d is no way of unloading", (int)unloading);
    }
    if (unloading == SHELF_UNLOAD_AT_RANDOM) {
        SHF_TRY(shf_check_count(ctx, "shelves unloaded at random", shelves, SHELF_MAX_WEIGHTS));
    }

    shf_pass pass = fair_machine(2 * shelves, false, true);
    pass.top = side.heads;
    pass.bottom = side.tails;
    pass.random_unloading = unloading == SHELF_UNLOAD_AT_RANDOM;
    uint64_t *sums = NULL;
    if (weights != NULL || weight_count != 0) {
        SHF_TRY(sum_weights(ctx, &sums, shelves, weights, weight_count));
    }
    pass.weight_sums = sums;
    shf_pass_set_parameters(&pass, sums, sums == NULL ? 0 : shelves * sizeof *sums);
    const shelf_status status = shf_model_from_passes(ctx, model, &pass, 1);
    shf_free(sums);
    return status;
}
