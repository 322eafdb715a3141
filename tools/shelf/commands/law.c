/* shelf law and shelf simulate: the distribution of a statistic, computed or estimated. */
#include <math.h>

#include "commands/commands.h"
#include "compute/budget.h"
#include "compute/distribution.h"
#include "input/sampling.h"
#include "output/bins.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/page.h"
#include "output/strategy.h"
#include "output/words.h"

enum {
    MOST_ROWS = 54,
    LONGEST_BAR = 20
};

/* The histogram leaves out a tail with no more chance than this, which would print as 0.000000. */
static const double hidden_tail = 5e-7;

/* In the order of shelf_measure. */
static const char *const measure_names[] = {
    "valleys",          "peaks",         "descents",
    "rising-sequences", "inversions",    "fixed-points",
    "cycles",           "longest-cycle", "longest-increasing",
    "guesses",          "color-changes", "position",
    "spacing",          "card-at",       NULL};

typedef struct question {
    shuffler chosen;
    shelf_measure measure;
    uint32_t parameter;
    option parameter_option;
    const shelf_statistic *statistic;
    const char *seed;       /* of a simulation */
    const char *why_no_law; /* if only the mean and the variance are known */
} question;

static option parameter_option(shelf_measure measure)
{
    switch (measure) {
    case SHELF_POSITION:
    case SHELF_SPACING:
        return OPTION_CARD;
    case SHELF_CARD_AT:
        return OPTION_POSITION;
    case SHELF_CYCLES:
        return OPTION_LENGTH;
    default:
        return OPTION_COUNT;
    }
}

static question read_question(session *run)
{
    question asked = {.measure =
                          (shelf_measure)choose(run, "statistic", run->operands[0], measure_names)};
    const char *name = measure_names[asked.measure];
    asked.chosen = read_shuffler(run);
    asked.parameter_option = parameter_option(asked.measure);
    for (option id = OPTION_CARD; id <= OPTION_LENGTH; id++) {
        if (id != asked.parameter_option) {
            forbid(run, id,
                   format(run, "does not apply to %s%s", name,
                          id == OPTION_CARD ? "; the size of the deck is --cards" : ""));
        } else if (id != OPTION_LENGTH && !given(run, id)) {
            fail(run, "%s needs --%s, such as --%s 1 for the top", name, option_name(id),
                 option_name(id));
        } else {
            asked.parameter = (uint32_t)whole_option(run, id, 1, asked.chosen.cards, 0);
        }
    }
    asked.statistic =
        make_statistic(run, asked.measure, asked.parameter, given(run, OPTION_OF_INVERSE));
    return asked;
}

static const char *measure_text(session *run, const question *asked)
{
    static const char *const counts[] = {[SHELF_VALLEYS] = "number of valleys",
                                         [SHELF_PEAKS] = "number of peaks",
                                         [SHELF_DESCENTS] = "number of descents",
                                         [SHELF_RISING_SEQUENCES] = "number of rising sequences",
                                         [SHELF_INVERSIONS] = "number of inversions",
                                         [SHELF_FIXED_POINTS] = "number of fixed points",
                                         [SHELF_LONGEST_CYCLE] = "length of the longest cycle",
                                         [SHELF_LONGEST_INCREASING] =
                                             "length of the longest increasing subsequence",
                                         [SHELF_GUESSES] = "number of right guesses",
                                         [SHELF_COLOR_CHANGES] = "number of color changes"};
    const uint32_t which = asked->parameter;
    switch (asked->measure) {
    case SHELF_CYCLES:
        return which == 0 ? "number of cycles"
                          : format(run, "number of cycles of length %u", which);
    case SHELF_POSITION:
        return format(run, "position of card %u", which);
    case SHELF_SPACING:
        return format(run, "distance from card %u to card %u", which, which + 1);
    case SHELF_CARD_AT:
        return format(run, "card at position %u", which);
    default:
        return counts[asked->measure];
    }
}

static const char *subject(session *run, const question *asked)
{
    return format(run, "%s%s", measure_text(run, asked),
                  given(run, OPTION_OF_INVERSE) ? " in the inverse deck" : "");
}

/* A warning or an explanation that goes with the answer, or "". */
static const char *note_text(session *run, const question *asked)
{
    if (asked->why_no_law != NULL) {
        return format(run, "There is only the mean and the variance: %s.", asked->why_no_law);
    }
    return asked->measure == SHELF_GUESSES
               ? strategy_warning(run, &asked->chosen, given(run, OPTION_OF_INVERSE))
               : "";
}

static void print_json(session *run, const question *asked, const distribution *known)
{
    json_t *answer = new_answer(run, &asked->chosen);
    put_text(run, answer, "statistic", measure_names[asked->measure]);
    if (asked->parameter != 0) {
        put_whole(run, answer, option_name(asked->parameter_option), asked->parameter);
    }
    put(run, answer, "of_inverse", json_boolean(given(run, OPTION_OF_INVERSE)));
    if (known->tally != NULL) {
        put_whole(run, answer, "decks", shelf_tally_decks(known->tally));
        put_text(run, answer, "seed", asked->seed);
    }
    put_number(run, answer, "mean", known->mean);
    put_number(run, answer, "variance", known->variance);
    const char *note = note_text(run, asked);
    if (note[0] != '\0') {
        put_text(run, answer, "note", note);
    }

    json_t *law = put(run, answer, "law", known->size > 0 ? json_array() : json_null());
    for (size_t value = 0; value < known->size; value++) {
        if (occurs(run, known, value)) {
            json_t *entry = append(run, law, json_object());
            put_whole(run, entry, "at", value);
            put_number(run, entry, "p", chance_of(run, known, value));
            if (known->tally != NULL) {
                put_whole(run, entry, "count", shelf_tally_counts(known->tally)[value]);
            }
        }
    }
    print_answer(run, answer);
}

static const char *bar(session *run, double share)
{
    return format(run, "%.*s", (int)lround(LONGEST_BAR * share), "####################");
}

static void show_histogram(page *out, const distribution *known, const distribution *fair)
{
    session *run = out->run;
    const bins drawn =
        make_bins(run, known->chances, fair->chances, known->size, MOST_ROWS, hidden_tail);
    table rows = new_table(run, "rrlrl", drawn.count + 1);
    ADD_ROW(&rows, "value", "chance", "", "uniform", "");
    for (size_t i = 0; i < drawn.count; i++) {
        const size_t first = drawn.first + i * drawn.width;
        const size_t end = first + drawn.width < known->size ? first + drawn.width : known->size;
        add_cell(&rows, end == first + 1 ? format(run, "%zu", first)
                                         : format(run, "%zu-%zu", first, end - 1));
        for (size_t side = 0; side < 2; side++) {
            add_cell(&rows, format(run, "%.6f", drawn.heights[side][i]));
            add_cell(&rows, bar(run, drawn.heights[side][i] / drawn.tallest));
        }
    }
    page_table(out, &rows);
}

static void show_fractions(page *out, const distribution *known)
{
    session *run = out->run;
    table rows = new_table(run, "rw", known->size + 3);
    ADD_ROW(&rows, "value", "exact chance");
    for (size_t value = 0; value < known->size; value++) {
        const char *fraction =
            occurs(run, known, value) ? fraction_text(run, chance_of(run, known, value)) : NULL;
        if (fraction != NULL) {
            ADD_ROW(&rows, format(run, "%zu", value), fraction);
        }
    }
    if (known->size == 0) {
        rows.cells[0] = "";
    }
    ADD_ROW(&rows, "mean", fraction_text(run, known->mean));
    ADD_ROW(&rows, "variance", fraction_text(run, known->variance));
    page_table(out, &rows);
}

static const char *moments_text(session *run, const distribution *known)
{
    return format(run, "mean %s and variance %s", number_text(run, known->mean),
                  number_text(run, known->variance));
}

static void print_text(session *run, const question *asked, const distribution *known)
{
    const shuffler uniform = plain_shuffler(run, 0, asked->chosen.cards);
    distribution fair = {0};
    if (known->law != NULL && shelf_model_family(asked->chosen.model) == SHELF_FAMILY_UNIFORM) {
        fair = *known;
    } else if (known->size > 0) {
        fair = quick_distribution(run, &uniform, asked->statistic);
    }
    distribution uniform_moments = fair;
    if (fair.law == NULL) {
        compute_moments(run, &uniform_moments, &uniform, asked->statistic, true);
    }
    const char *comparison =
        uniform_moments.mean == NULL
            ? ""
            : format(run, " A perfect shuffle gives %s.", moments_text(run, &uniform_moments));

    page out = text_page(run);
    page_paragraph(&out,
                   format(run, "After %s, the %s has %s.%s", shuffler_text(run, &asked->chosen),
                          subject(run, asked), moments_text(run, known), comparison));
    page_paragraph(&out, note_text(run, asked));
    if (known->size > 0) {
        show_histogram(&out, known, &fair);
    }
    if (known->tally != NULL) {
        page_note(&out, format(run, "Simulated from %s, with --seed %s.",
                               counted(run, shelf_tally_decks(known->tally), "deck", "decks"),
                               asked->seed));
    }
    if (fair.tally != NULL) {
        page_note(&out, format(run, "The uniform column is simulated from %s.",
                               counted(run, shelf_tally_decks(fair.tally), "deck", "decks")));
    }
    if (fraction_text(run, known->mean) != NULL) {
        show_fractions(&out, known);
    }
}

static int print_distribution(session *run, const question *asked, const distribution *known)
{
    (given(run, OPTION_JSON) ? print_json : print_text)(run, asked, known);
    return EXIT_DONE;
}

static shelf_status try_law(session *run, const void *arguments)
{
    const question *asked = arguments;
    shelf_law *law = NULL;
    const shelf_status status =
        shelf_law_new(run->ctx, &law, asked->chosen.model, asked->chosen.cards, asked->statistic);
    shelf_law_free(law);
    return status;
}

/* The message for a law that has just been refused, with the options and the command that help. */
static const char *law_refusal_text(session *run, const question *asked, shelf_status status)
{
    const char *message = status == SHELF_ERROR_UNSUPPORTED
                              ? format(run, "no exact law of the %s is known after %s",
                                       subject(run, asked), shuffler_text(run, &asked->chosen))
                              : refusal_text(run, status, try_law, asked);
    if (!can_simulate(asked->measure, asked->chosen.cards)) {
        return message;
    }
    return format(run, "%s; for an estimate, try shelf simulate %s", message,
                  measure_names[asked->measure]);
}

int run_law(session *run)
{
    question asked = read_question(run);
    distribution known = {0};
    progress_stage(run, "computing the law");
    const shelf_status status = compute_law(run, &known, &asked.chosen, asked.statistic);
    if (status != SHELF_OK) {
        asked.why_no_law = law_refusal_text(run, &asked, status);
        const shelf_status moments =
            asked.measure == SHELF_INVERSIONS
                ? compute_moments(run, &known, &asked.chosen, asked.statistic, true)
                : SHELF_ERROR_UNSUPPORTED;
        if (moments == SHELF_ERROR_UNSUPPORTED) {
            fail(run, "%s", asked.why_no_law);
        }
        check(run, moments);
    }
    return print_distribution(run, &asked, &known);
}

int run_simulate(session *run)
{
    question asked = read_question(run);
    asked.seed = read_seed(run, sizeof(uint64_t));
    shelf_rng *rng = open_rng(run, read_generator(run, SHELF_GENERATOR_FAST), asked.seed);
    shelf_sampler *sampler = open_sampler(run, &asked.chosen, rng);
    const distribution known =
        simulate(run, sampler, asked.statistic, read_deck_range(run, sampler, 100000));
    return print_distribution(run, &asked, &known);
}
