/* Large-deck approximations. For n cards and m fair shelves,
 *
 *     separation      ~ 1 - exp(-n^3 / (24 m^2))                      (Theorem 3.4)
 *     l-infinity      ~ exp(n^3 / (12 m^2)) - 1                       (Theorem 3.4)
 *     total variation ~ 1 - 2 Phi(-n^(5/2) / (12 sqrt(10) m^2))       (checked, not proved)
 *
 * The birthday bound is near its Poisson approximation 1 - exp(-C(n, 2) c), where c is the chance
 * that two given cards draw the same labels. */
#include "base/check.h"
#include "bounds/collision.h"
#include "bounds/distance.h"
#include "number/number.h"

/* 1 - e^-x, for x >= 0. */
static shf_wide one_minus_exp(shf_wide x)
{
    const shf_wide below = shf_wide_expm1((shf_wide){-x.mantissa, x.scale});
    return (shf_wide){fabs(below.mantissa), below.scale};
}

shelf_status shelf_birthday_approximation(shelf_ctx *ctx, shelf_number **approximation,
                                          const shelf_model *model, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, approximation);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_cards(ctx, cards));
    const shf_wide pairs = shf_wide_from(cards * (cards - 1.0) / 2);
    return shf_number_rounded(
        ctx, approximation, one_minus_exp(shf_wide_mul(pairs, shf_least_collision_chance(model))));
}

shelf_status shelf_asymptotic_distance(shelf_ctx *ctx, shelf_number **distance,
                                       const shelf_model *model, uint32_t cards,
                                       shelf_metric metric)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, distance);
    SHF_REQUIRE(ctx, model);
    SHF_TRY(shf_check_distance(ctx, cards, metric));
    if (model->family != SHELF_FAMILY_SHELVES || metric > SHELF_L_INFINITY) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "asymptotic formulas are known for the total variation, separation and "
                        "l-infinity distance of a fair shelf machine");
    }
    shf_scalar labels;
    shf_model_total(shf_rounded_arith(), &labels, model);
    const shf_wide shelves = shf_wide_mul(labels.rounded, (shf_wide){0.5, 0});
    const double n = cards;
    const double numerators[] = {
        [SHELF_TOTAL_VARIATION] = pow(n, 2.5) / (12 * sqrt(20)),
        [SHELF_SEPARATION] = n * n * n / 24,
        [SHELF_L_INFINITY] = n * n * n / 12,
    };
    const shf_wide x =
        shf_wide_div(shf_wide_from(numerators[metric]), shf_wide_mul(shelves, shelves));

    if (metric == SHELF_L_INFINITY && shf_wide_to_double(x) > 1e6) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_LIMIT,
            "the formula passes e^1000000, where it has neither nine digits nor a meaning");
    }
    if (metric != SHELF_TOTAL_VARIATION) {
        return shf_number_rounded(
            ctx, distance, metric == SHELF_SEPARATION ? one_minus_exp(x) : shf_wide_expm1(x));
    }
    /* 1 - 2 Phi(-z) = erf(z / sqrt 2), which is linear near 0. */
    return shf_number_rounded(ctx, distance,
                              x.scale < 0 ? shf_wide_mul(x, (shf_wide){M_2_SQRTPI, 0})
                                          : shf_wide_from(erf(shf_wide_to_double(x))));
}
