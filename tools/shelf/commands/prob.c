/* shelf prob: the chance of one order. */
#include <math.h>

#include "commands/commands.h"
#include "output/json.h"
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

static const char *beside_uniform(session *run, const shelf_number *chance, uint32_t cards)
{
    const double tens = (shelf_number_to_log(chance) + lgamma(cards + 1.0)) / M_LN10;
    if (tens == -INFINITY) {
        return "This order cannot occur.";
    }
    const char *ratio = fabs(tens) < 300
                            ? format(run, "%.6g", pow(10, tens))
                            : format(run, "%.4ge%+.0f", pow(10, tens - floor(tens)), floor(tens));
    return format(run, "That is %s times its chance after a perfect shuffle.", ratio);
}

int run_prob(session *run)
{
    shuffler chosen = read_shuffler(run);
    uint16_t *deck = allocate(run, SHELF_MAX_CARDS, sizeof *deck);
    chosen.cards = read_deck(run, deck);

    shelf_number *found = NULL;
    check(run, shelf_chance(run->ctx, &found, chosen.model, deck, chosen.cards));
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
