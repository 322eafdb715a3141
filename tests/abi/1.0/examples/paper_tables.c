/* Tables 1 and 2 of Diaconis, Fulman and Holmes, for 52 cards. The paper simulated the second. */
#include <shelf.h>
#include <stdio.h>

static const uint32_t cards = 52;

static shelf_status print_distances(shelf_ctx *ctx, const shelf_model *machine)
{
    const shelf_metric metrics[] = {SHELF_TOTAL_VARIATION, SHELF_SEPARATION, SHELF_L_INFINITY};
    shelf_status status = SHELF_OK;
    for (size_t i = 0; i < sizeof metrics / sizeof *metrics && status == SHELF_OK; i++) {
        shelf_number *distance = NULL;
        status = shelf_distance(ctx, &distance, machine, cards, metrics[i]);
        printf("%17.6g", shelf_number_to_double(distance));
        shelf_number_free(distance);
    }
    return status;
}

static shelf_status print_guesses(shelf_ctx *ctx, const shelf_model *machine)
{
    shelf_statistic *guesses = NULL;
    shelf_number *mean = NULL;
    shelf_number *variance = NULL;
    shelf_status status = shelf_statistic_new(ctx, &guesses, SHELF_GUESSES, 0);
    if (status == SHELF_OK) {
        status = shelf_moments(ctx, &mean, &variance, machine, cards, guesses);
    }
    printf("%17.6f%17.6f", shelf_number_to_double(mean), shelf_number_to_double(variance));
    shelf_number_free(variance);
    shelf_number_free(mean);
    shelf_statistic_free(guesses);
    return status;
}

/* A row for each count of shelves, up to a 0. */
static shelf_status print_rows(shelf_ctx *ctx, const uint32_t *shelves,
                               shelf_status (*print)(shelf_ctx *, const shelf_model *))
{
    shelf_status status = SHELF_OK;
    for (; *shelves != 0 && status == SHELF_OK; shelves++) {
        shelf_model *machine = NULL;
        status = shelf_model_new_shelves(ctx, &machine, *shelves);
        if (status == SHELF_OK) {
            printf("%7u", (unsigned)*shelves);
            status = print(ctx, machine);
            printf("\n");
        }
        shelf_model_free(machine);
    }
    return status;
}

int main(void)
{
    const uint32_t first[] = {10, 15, 20, 25, 30, 35, 50, 100, 150, 200, 250, 300, 0};
    const uint32_t second[] = {1, 2, 4, 10, 20, 64, 0};
    shelf_ctx *ctx = NULL;
    shelf_status status = shelf_ctx_new(&ctx);
    if (status == SHELF_OK) {
        printf("Table 1: distances from uniform\n");
        printf("shelves%17s%17s%17s\n", "total variation", "separation", "l-infinity");
        status = print_rows(ctx, first, print_distances);
    }
    if (status == SHELF_OK) {
        printf("\nTable 2: right guesses with feedback\n");
        printf("shelves%17s%17s\n", "mean", "variance");
        status = print_rows(ctx, second, print_guesses);
    }
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    }
    shelf_ctx_free(ctx);
    return status != SHELF_OK;
}
