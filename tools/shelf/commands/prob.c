/* shelf prob: the chance of one order. */
#include <math.h>

#include "commands/commands.h"
#include "compute/budget.h"
#include "output/json.h"
#include "output/numbers.h"
#include "output/page.h"
#include "output/words.h"

static uint32_t read_deck(session *run, uint16_t *deck)
{
    if (!given(run, OPTION_DECK)) {
        fail(run, "prob needs --deck, such as --deck \"2 3 1\"");
    }
    parse_fault fault;
    uint32_t cards = 0;
    check_parsed(run, OPTION_DECK,
                 parse_deck(&fault, deck, &cards, span_of(run->options[OPTION_DECK])), &fault);
    if (given(run, OPTION_CARDS) && read_cards(run) != cards) {
        fail(run, "--cards is %u, but --deck has %s", read_cards(run),
             counted(run, cards, "card", "cards"));
    }
    return cards;
}

/* 10 to a power that may be past the range of a double. */
static const char *power_of_ten_text(session *run, double power)
{
    if (fabs(power) < 300) {
        return format(run, "%.6g", pow(10, power));
    }
    const double exponent = floor(power);
    const double mantissa = round(1000 * pow(10, power - exponent)) / 1000;
    return mantissa < 10 ? format(run, "%ge%+.0f", mantissa, exponent)
                         : format(run, "1e%+.0f", exponent + 1);
}

static const char *beside_uniform(session *run, const shelf_number *chance, uint32_t cards)
{
    const double power = (shelf_number_to_log(chance) + lgamma(cards + 1.0)) / M_LN10;
    return power == -INFINITY ? "This order cannot occur."
                              : format(run, "That is %s times its chance after a perfect shuffle.",
                                       power_of_ten_text(run, power));
}

typedef struct order {
    const shuffler *chosen;
    const uint16_t *deck;
} order;

static shelf_status try_chance(session *run, const void *arguments)
{
    const order *asked = arguments;
    shelf_number *chance = NULL;
    const shelf_status status =
        shelf_chance(run->ctx, &chance, asked->chosen->model, asked->deck, asked->chosen->cards);
    shelf_number_free(chance);
    return status;
}

int run_prob(session *run)
{
    shuffler chosen = read_shuffler(run);
    uint16_t *deck = allocate(run, SHELF_MAX_CARDS, sizeof *deck);
    chosen.cards = read_deck(run, deck);

    shelf_number *found = NULL;
    const shelf_status status = shelf_chance(run->ctx, &found, chosen.model, deck, chosen.cards);
    if (status == SHELF_ERROR_LIMIT || status == SHELF_ERROR_UNSUPPORTED) {
        fail(run, "%s", refusal_text(run, status, try_chance, &(order){&chosen, deck}));
    }
    check_option(run, OPTION_DECK, status);
    const shelf_number *chance = keep_number(run, found);
    if (given(run, OPTION_JSON)) {
        json_t *answer = new_answer(run, &chosen);
        put_number(run, answer, "probability", chance);
        print_answer(run, answer);
        return EXIT_DONE;
    }
    page out = text_page(run);
    page_paragraph(&out, format(run, "After %s, the chance of this order is %s. %s",
                                shuffler_text(run, &chosen), number_text(run, chance),
                                beside_uniform(run, chance, chosen.cards)));
    const char *fraction = fraction_text(run, chance);
    if (fraction != NULL) {
        page_paragraph(&out, format(run, "Exactly: %s", fraction));
    }
    return EXIT_DONE;
}
