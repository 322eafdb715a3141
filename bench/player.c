/* The two tables of docs/player.md.
 *
 * Usage: bench_player [calibration | scores]. With no argument it prints both. */
#include <math.h>
#include <shelf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHOE_DECKS = 8,
    SHOE = 52 * SHOE_DECKS,
    SHOES = 24,
    MOST_VALUES = 52,
    CLASSES = 5
};

/* A routine has a letter for each pass: s for ten shelves, with 0 or 2 for a top chance of 0 or 0.2
 * in its place; r for a riffle, t for a strip into four and c for a cut. */
typedef struct game {
    const char *name;
    const char *routine;
    uint32_t decks;
    shelf_distinction by;
    bool from_new_decks;
    bool in_four_hands;
} game;

static const game calibrated[] = {
    {"10 shelves | faces", "s", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"10 shelves | ranks", "s", SHOE_DECKS, SHELF_BY_RANKS, false, false},
    {"10 shelves, from new decks | faces", "s", SHOE_DECKS, SHELF_BY_FACES, true, false},
    {"10 shelves, cut | faces", "sc", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"10 shelves, top chance 0.2 | faces", "2", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"10 shelves twice | faces", "ss", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"3 riffles | faces", "rrr", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"3 riffles, cut | ranks", "rrrc", SHOE_DECKS, SHELF_BY_RANKS, false, false},
    {"7 riffles | faces", "rrrrrrr", SHOE_DECKS, SHELF_BY_FACES, false, false},
};

static const game scored[] = {
    {"10 shelves | 52 cards", "s", 1, SHELF_BY_FACES, false, false},
    {"10 shelves, cut | 52 cards", "sc", 1, SHELF_BY_FACES, false, false},
    {"10 shelves, top chance 0 | 52 cards", "0", 1, SHELF_BY_FACES, false, false},
    {"7 riffles | 52 cards", "rrrrrrr", 1, SHELF_BY_FACES, false, false},
    {"7 riffles | four hands of 13", "rrrrrrr", 1, SHELF_BY_FACES, false, true},
    {"riffle, riffle, strip, riffle, cut | 52 cards", "rrtrc", 1, SHELF_BY_FACES, false, false},
    {"10 shelves | 8 decks by face", "s", SHOE_DECKS, SHELF_BY_FACES, false, false},
    {"10 shelves twice | 8 decks by face", "ss", SHOE_DECKS, SHELF_BY_FACES, false, false},
};

static shelf_ctx *ctx;

static void check(shelf_status status)
{
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        exit(EXIT_FAILURE);
    }
}

static shelf_status make_pass(shelf_model **pass, char letter)
{
    switch (letter) {
    case 's':
        return shelf_model_new_shelves(ctx, pass, 10);
    case 'r':
        return shelf_model_new_riffle(ctx, pass, 2);
    case 't':
        return shelf_model_new_strip(ctx, pass, 4);
    case 'c':
        return shelf_model_new_cut(ctx, pass);
    default:
        return shelf_model_new_biased(ctx, pass, 10, (uint64_t)(letter - '0'), 10, NULL, 0,
                                      SHELF_UNLOAD_IN_ORDER);
    }
}

static shelf_model *make_model(const char *routine)
{
    shelf_model *model = NULL;
    check(make_pass(&model, *routine));
    while (*++routine != '\0') {
        shelf_model *earlier = model;
        shelf_model *pass = NULL;
        check(make_pass(&pass, *routine));
        check(shelf_model_then(ctx, &model, earlier, pass));
        shelf_model_free(pass);
        shelf_model_free(earlier);
    }
    return model;
}

typedef struct record {
    double came[CLASSES];
    double expected[CLASSES];
    double right;
    double expected_right;
    double nats;
} record;

static void follow_shoe(record *all, shelf_predictor *predictor, const uint16_t *start,
                        const uint16_t *deck, uint32_t values)
{
    double left[MOST_VALUES] = {0};
    for (size_t i = 0; i < SHOE; i++) {
        left[start[i] - 1]++;
    }
    check(shelf_predictor_set_start(ctx, predictor, start, SHOE));
    for (uint32_t i = 0; i < SHOE; i++) {
        const uint32_t next = start[deck[i] - 1] - 1U;
        double chances[MOST_VALUES];
        uint32_t best = 0;
        check(shelf_predictor_approximate_chances(ctx, chances, predictor));
        for (uint32_t value = 0; value < values; value++) {
            const double ratio = chances[value] * (SHOE - i) / fmax(left[value], 1);
            const int class = (ratio > 0.25) + (ratio > 0.8) + (ratio > 1.25) + (ratio > 4);
            all->came[class] += value == next;
            all->expected[class] += chances[value];
            best = chances[value] > chances[best] ? value : best;
        }
        all->right += best == next;
        all->expected_right += chances[best];
        all->nats += log(chances[next] * (SHOE - i) / left[next]--);
        check(shelf_predictor_show(ctx, predictor, next + 1));
    }
}

static void deal_shoes(uint16_t *shoes, const shelf_model *model, uint64_t seed)
{
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    check(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, seed));
    check(shelf_sampler_new(ctx, &sampler, model, SHOE, rng));
    check(shelf_sampler_deal(ctx, shoes, sampler, SHOES));
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
}

static void print_calibration(const shelf_model *model, const shelf_view *view)
{
    static uint16_t starts[SHOES * SHOE];
    static uint16_t decks[SHOES * SHOE];
    shelf_model *uniform = NULL;
    check(shelf_model_new_uniform(ctx, &uniform));
    deal_shoes(starts, uniform, 1);
    deal_shoes(decks, model, 2);
    shelf_model_free(uniform);
    const bool is_given = shelf_view_start(view) == SHELF_START_GIVEN;
    for (uint32_t i = 0; i < SHOES * SHOE; i++) {
        starts[i] = (uint16_t)shelf_view_value_at(view, is_given ? i % SHOE + 1 : starts[i]);
    }

    record all = {0};
    shelf_predictor *predictor = NULL;
    check(shelf_predictor_new_in_view(ctx, &predictor, model, view));
    for (size_t i = 0; i < SHOES; i++) {
        follow_shoe(&all, predictor, starts + i * SHOE, decks + i * SHOE, shelf_view_values(view));
    }
    shelf_predictor_free(predictor);
    for (size_t i = 0; i < CLASSES; i++) {
        printf(" %.0f; %.0f |", all.came[i], all.expected[i]);
    }
    printf(" %.1f; %.1f | %.1f |", all.right / SHOES, all.expected_right / SHOES, all.nats / SHOES);
}

/* It frees the number. */
static void print_number(shelf_number *number)
{
    printf(" %.3f (%.3f to %.3f) |", shelf_number_to_double(number), shelf_number_low(number),
           shelf_number_high(number));
    shelf_number_free(number);
}

static void print_scores(const shelf_model *model, const shelf_view *view)
{
    static const char *const strategies[] = {"counting", "the paper's", "predictor", "learned"};
    shelf_number *number = NULL;
    shelf_strategy strategy = SHELF_STRATEGY_COUNTING;
    check(shelf_counter_guesses(ctx, &number, view));
    print_number(number);
    check(shelf_best_guesses(ctx, &number, &strategy, model, view));
    print_number(number);
    printf(" %s |", strategies[strategy]);
    check(shelf_bankroll_growth(ctx, &number, model, view));
    print_number(number);
}

static void print_rows(const game *games, size_t count,
                       void (*print)(const shelf_model *, const shelf_view *))
{
    static const uint32_t hands[] = {13, 13, 13, 13};
    for (const game *row = games; row < games + count; row++) {
        shelf_model *model = make_model(row->routine);
        shelf_view *view = NULL;
        check(shelf_view_new_shoe(ctx, &view, row->decks, row->by,
                                  row->from_new_decks ? SHELF_START_GIVEN : SHELF_START_RANDOM));
        if (row->in_four_hands) {
            check(shelf_view_set_deal(ctx, view, 52, hands, 4));
        }
        printf("| %s |", row->name);
        print(model, view);
        puts("");
        fflush(stdout);
        shelf_view_free(view);
        shelf_model_free(model);
    }
}

int main(int count, char **arguments)
{
    if (shelf_ctx_new(&ctx) != SHELF_OK) {
        return EXIT_FAILURE;
    }
    if (count == 1 || strcmp(arguments[1], "calibration") == 0) {
        puts(
            "| shuffle | values | under 1/4 | to 0.8 | to 1.25 | to 4 | over 4 | guesses | nats |");
        print_rows(calibrated, sizeof calibrated / sizeof *calibrated, print_calibration);
    }
    if (count == 1 || strcmp(arguments[1], "scores") == 0) {
        puts("| shuffle | view | counter | best player | strategy | growth |");
        print_rows(scored, sizeof scored / sizeof *scored, print_scores);
    }
    shelf_ctx_free(ctx);
    return EXIT_SUCCESS;
}
