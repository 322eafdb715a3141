/* How narrow the interval for a view's total variation gets, and the processor time that it takes.
 *
 * Usage: views [DECKS BY SHELVES [DEALT]], where BY is a shelf_distinction's number. With no
 * arguments it prints the table of the manual. */
#include <shelf.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double half_width = 0.0149;

typedef struct question {
    uint32_t decks;
    shelf_distinction by;
    uint32_t shelves;
    uint32_t dealt; /* 0 for all */
} question;

static bool answer(shelf_ctx *ctx, question asked)
{
    shelf_view *view = NULL;
    shelf_model *model = NULL;
    shelf_number *distance = NULL;
    char *words = NULL;
    const uint32_t dealt = asked.dealt == 0 ? 52 * asked.decks : asked.dealt;
    const clock_t began = clock();
    const bool failed =
        shelf_view_new_shoe(ctx, &view, asked.decks, asked.by, SHELF_START_RANDOM) ||
        shelf_view_set_deal(ctx, view, dealt, NULL, 0) || shelf_view_describe(ctx, &words, view) ||
        shelf_model_new_shelves(ctx, &model, asked.shelves) ||
        shelf_distance_in_view(ctx, &distance, model, view, SHELF_TOTAL_VARIATION);
    if (failed) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
    } else {
        const double low = shelf_number_low(distance);
        const double high = shelf_number_high(distance);
        printf("| %s | %u | %.3f to %.3f | %.3f | %.1f |\n", words, asked.shelves, low, high,
               high - low, (double)(clock() - began) / CLOCKS_PER_SEC);
        fflush(stdout);
    }
    shelf_string_free(words);
    shelf_number_free(distance);
    shelf_model_free(model);
    shelf_view_free(view);
    return !failed;
}

static bool print_table(shelf_ctx *ctx)
{
    static const uint32_t decks[] = {1, 8};
    static const shelf_distinction views[] = {SHELF_BY_FACES, SHELF_BY_RANKS, SHELF_BY_COLORS};
    static const uint32_t shelves[] = {10, 30, 100, 200};
    bool sound = true;
    for (size_t i = 0; i < sizeof decks / sizeof *decks; i++) {
        /* One deck by face is the whole order, which is exact. */
        for (size_t j = decks[i] == 1; j < sizeof views / sizeof *views; j++) {
            for (size_t k = 0; k < sizeof shelves / sizeof *shelves && sound; k++) {
                sound = answer(ctx, (question){decks[i], views[j], shelves[k], 0});
            }
        }
    }
    return sound;
}

static uint32_t number_at(int count, char **arguments, int index)
{
    return index < count ? (uint32_t)strtoul(arguments[index], NULL, 10) : 0;
}

int main(int count, char **arguments)
{
    shelf_ctx *ctx = NULL;
    bool sound = !(shelf_ctx_new(&ctx) || shelf_ctx_set_threads(ctx, 2) ||
                   shelf_ctx_set_estimation(ctx, half_width, 0));
    puts("| view | shelves | total variation | width | processor seconds |\n|---|--:|---|--:|--:|");
    if (sound && count > 1) {
        sound =
            answer(ctx, (question){number_at(count, arguments, 1),
                                   (shelf_distinction)number_at(count, arguments, 2),
                                   number_at(count, arguments, 3), number_at(count, arguments, 4)});
    } else if (sound) {
        sound = print_table(ctx);
    }
    shelf_ctx_free(ctx);
    return sound ? EXIT_SUCCESS : EXIT_FAILURE;
}
