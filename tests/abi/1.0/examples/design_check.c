/* Is a 10-shelf machine enough for 52 cards? If not, what is, and how much bias can that bear? */
#include <shelf.h>
#include <stdio.h>

enum {
    CARDS = 52,
    SHELVES = 10
};

static const double limit = 0.05;

int main(void)
{
    shelf_ctx *ctx = NULL;
    shelf_model *machine = NULL;
    shelf_number *distance = NULL;
    shelf_number *lowest = NULL;
    shelf_number *highest = NULL;
    uint32_t passes = 0;
    uint32_t shelves = 0;

    const shelf_metric metric = SHELF_TOTAL_VARIATION;
    const bool failed =
        shelf_ctx_new(&ctx) || shelf_model_new_shelves(ctx, &machine, SHELVES) ||
        shelf_distance(ctx, &distance, machine, CARDS, metric) ||
        shelf_least_shelves(ctx, &shelves, 1, CARDS, metric, limit) ||
        shelf_least_passes(ctx, &passes, NULL, machine, CARDS, metric, limit) ||
        shelf_top_chance_tolerance(ctx, &lowest, &highest, SHELVES, passes, CARDS, metric, limit);
    if (failed) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    } else {
        printf("One pass leaves a distance of %g.\n", shelf_number_to_double(distance));
        printf("Under %g takes %u shelves, or %u passes.\n", limit, shelves, passes);
        printf("Those passes bear a top chance from %.3f to %.3f.\n",
               shelf_number_to_double(lowest), shelf_number_to_double(highest));
    }
    shelf_number_free(highest);
    shelf_number_free(lowest);
    shelf_number_free(distance);
    shelf_model_free(machine);
    shelf_ctx_free(ctx);
    return failed;
}
