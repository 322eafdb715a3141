#include <shelf.h>
#include <stdio.h>

int main(void)
{
    shelf_ctx *ctx = NULL;
    shelf_model *once = NULL;
    shelf_model *twice = NULL;
    shelf_number *distance = NULL;

    const bool failed = shelf_ctx_new(&ctx) || shelf_model_new_shelves(ctx, &once, 10) ||
                        shelf_model_repeat(ctx, &twice, once, 2) ||
                        shelf_distance(ctx, &distance, twice, 52, SHELF_TOTAL_VARIATION);
    if (failed) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    } else {
        printf("%g\n", shelf_number_to_double(distance));
    }
    shelf_number_free(distance);
    shelf_model_free(twice);
    shelf_model_free(once);
    shelf_ctx_free(ctx);
    return failed;
}
