/* Models a mechanism that the library does not know, and asks how well it shuffles. */
#include <shelf.h>
#include <stdio.h>
#include <string.h>

enum {
    CARDS = 52
};

/* Takes the top card and pushes it in at a random depth, as many times as `state` says. */
static int push_in(void *state, uint16_t *deck, uint32_t cards, shelf_draw_fn draw, void *source)
{
    const uint32_t *times = state;
    for (uint32_t i = 0; i < *times; i++) {
        const uint16_t top = deck[0];
        const size_t depth = (size_t)draw(source, cards);
        memmove(deck, deck + 1, depth * sizeof *deck);
        deck[depth] = top;
    }
    return 0;
}

int main(void)
{
    shelf_ctx *ctx = NULL;
    shelf_model *machine = NULL;
    shelf_number *distance = NULL;
    uint32_t times = 60;

    const bool failed = shelf_ctx_new(&ctx) ||
                        shelf_model_new_callback(ctx, &machine, "top to random", push_in, &times) ||
                        shelf_distance(ctx, &distance, machine, CARDS, SHELF_TOTAL_VARIATION);
    if (failed) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    } else {
        printf("After %u cards, the distance %s over 0.9.\n", times,
               shelf_number_low(distance) > 0.9 ? "is" : "was not shown to be");
    }
    shelf_number_free(distance);
    shelf_model_free(machine);
    shelf_ctx_free(ctx);
    return failed;
}
