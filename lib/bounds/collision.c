/* The collision probability of a pass is the chance that two given cards draw the same label: the
 * sum of p(l)^2 over its labels. Passes draw independently, so over a run these multiply, as do the
 * chances of the likeliest labels. A pass that is no machine has one label, and gives 1 for both.
 */
#include "bounds/collision.h"

static double chance_of_label(const shf_pass *pass, uint32_t label)
{
    shf_scalar total;
    shf_pass_total(shf_rounded_arith(), &total, pass);
    return (double)shf_pass_shelf_weight(pass, label) * (double)shf_pass_side_weight(pass, label) /
           shf_wide_to_double(total.rounded);
}

shf_wide shf_heaviest_label(const shf_pass *passes, uint32_t count)
{
    shf_wide product = {1, 0};
    for (const shf_pass *pass = passes; pass < passes + count; pass++) {
        double heaviest = 0;
        for (uint32_t label = 0; label < shf_distinct_labels(pass); label++) {
            heaviest = fmax(heaviest, chance_of_label(pass, label));
        }
        product = shf_wide_mul(product, shf_wide_from(heaviest));
    }
    return product;
}

static shf_wide collision_chance(const shelf_model *model, uint32_t first)
{
    const shf_pass *end = model->passes + shf_model_run_end(model, first);
    shf_wide product = {1, 0};
    for (const shf_pass *pass = model->passes + first; pass < end; pass++) {
        double sum = 0;
        for (uint32_t label = 0; label < shf_distinct_labels(pass); label++) {
            sum += pow(chance_of_label(pass, label), 2);
        }
        product =
            shf_wide_mul(product, shf_wide_from(sum * pass->labels / shf_distinct_labels(pass)));
    }
    return product;
}

uint32_t shf_best_run(const shelf_model *model)
{
    uint32_t best = 0;
    shf_wide least = {2, 0};
    for (uint32_t first = 0; first < model->pass_count; first = shf_model_run_end(model, first)) {
        const shf_wide chance = collision_chance(model, first);
        if (shf_wide_compare(chance, least) < 0) {
            least = chance;
            best = first;
        }
    }
    return best;
}

shf_wide shf_least_collision_chance(const shelf_model *model)
{
    if (model->family == SHELF_FAMILY_UNIFORM) {
        return (shf_wide){0, 0};
    }
    return collision_chance(model, shf_best_run(model));
}
