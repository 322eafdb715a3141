#include "input/view.h"

#include "input/log_files.h"
#include "output/words.h"

bool has_view(const session *run)
{
    return given(run, OPTION_SHOE) || given(run, OPTION_BY) || given(run, OPTION_START) ||
           given(run, OPTION_DEALT) || given(run, OPTION_HANDS);
}

static void read_hands(session *run, view_options *wanted)
{
    const span text = span_of(run->options[OPTION_HANDS]);
    uint32_t *hands = allocate(run, SHELF_MAX_CARDS, sizeof *hands);
    uint32_t held = 0;
    parse_fault fault;
    check_parsed(run, OPTION_HANDS, parse_hands(&fault, hands, &wanted->hand_count, &held, text),
                 &fault);
    wanted->hands = hands;
    if (wanted->dealt == 0) {
        wanted->dealt = held;
    } else if (held > wanted->dealt) {
        fail(run, "--hands hold %u cards, but --dealt is only %u", held, wanted->dealt);
    }
}

static void check_deal_fits(session *run, const view_options *wanted, uint32_t cards)
{
    if (wanted->dealt > cards) {
        fail(run, "%s %u cards, but the deck has only %u",
             given(run, OPTION_DEALT) ? "--dealt asks for" : "--hands hold", wanted->dealt, cards);
    }
}

view_options read_view_options(session *run)
{
    static const char *const distinctions[] = {[SHELF_BY_FACES] = "faces",
                                               [SHELF_BY_RANKS] = "ranks",
                                               [SHELF_BY_BLACKJACK] = "blackjack",
                                               [SHELF_BY_BACCARAT] = "baccarat",
                                               [SHELF_BY_SUITS] = "suits",
                                               [SHELF_BY_COLORS] = "colors",
                                               NULL};
    view_options wanted = {
        .shoe_decks = (uint32_t)whole_option(run, OPTION_SHOE, 1, SHELF_MAX_SHOE_DECKS, 0),
        .dealt = (uint32_t)whole_option(run, OPTION_DEALT, 1, SHELF_MAX_CARDS, 0),
    };
    if (given(run, OPTION_BY)) {
        wanted.by =
            (shelf_distinction)choose(run, "value of --by", run->options[OPTION_BY], distinctions);
    }
    if (given(run, OPTION_HANDS)) {
        read_hands(run, &wanted);
    }
    if (given(run, OPTION_SHOE) || given(run, OPTION_CARDS)) {
        check_deal_fits(run, &wanted, read_cards(run));
    }
    return wanted;
}

static void release_view(void *view)
{
    shelf_view_free(view);
}

static shelf_view *new_whole_view(session *run, const view_options *wanted, shelf_start start)
{
    if (given(run, OPTION_START)) {
        return read_start_view(run);
    }
    const uint32_t cards = read_cards(run);
    shelf_view *view = NULL;
    if (!given(run, OPTION_SHOE) && !given(run, OPTION_BY)) {
        check_option(run, OPTION_CARDS, shelf_view_new(run->ctx, &view, cards));
        return view;
    }
    if (cards % STANDARD_DECK != 0) {
        fail(run, "--by needs whole decks of 52, not --cards %u; give other cards with --start",
             cards);
    }
    check_option(run, given(run, OPTION_SHOE) ? OPTION_SHOE : OPTION_CARDS,
                 shelf_view_new_shoe(run->ctx, &view, cards / STANDARD_DECK, wanted->by, start));
    return view;
}

const shelf_view *read_view(session *run, shelf_start start)
{
    const view_options wanted = read_view_options(run);
    shelf_view *view = keep(run, new_whole_view(run, &wanted, start), release_view);
    if (wanted.dealt > 0) {
        check_deal_fits(run, &wanted, shelf_view_cards(view));
        check(run,
              shelf_view_set_deal(run->ctx, view, wanted.dealt, wanted.hands, wanted.hand_count));
    }
    return view;
}

bool has_copies(const shelf_view *view)
{
    return shelf_view_values(view) < shelf_view_cards(view);
}

shuffler in_view(session *run, shuffler chosen)
{
    if (has_view(run)) {
        const shelf_view *view = read_view(run, SHELF_START_RANDOM);
        chosen.cards = shelf_view_cards(view);
        const bool hides =
            has_copies(view) || shelf_view_dealt(view) < chosen.cards || shelf_view_hands(view) > 0;
        chosen.view = hides ? view : NULL;
    }
    return chosen;
}

const shelf_view *view_or_whole_deck(session *run, const shuffler *chosen)
{
    if (chosen->view != NULL) {
        return chosen->view;
    }
    shelf_view *whole = NULL;
    check(run, shelf_view_new(run->ctx, &whole, chosen->cards));
    return keep(run, whole, release_view);
}

bool passes_never_hurt(const session *run, const shuffler *chosen)
{
    return !has_copies(chosen->view) || !given(run, OPTION_START);
}

const char *deal_word(const shuffler *chosen)
{
    if (chosen->view != NULL && shelf_view_dealt(chosen->view) < chosen->cards) {
        return "deal";
    }
    return has_copies(chosen->view) && chosen->cards > STANDARD_DECK ? "shoe" : "deck";
}

const char *assumption_text(session *run, const shuffler *chosen)
{
    if (has_copies(chosen->view)) {
        return given(run, OPTION_START)
                   ? format(run,
                            "The cards go in as in %s each time, and the player knows that order.",
                            printable(run, run->options[OPTION_START]))
                   : "The figures average over random starting orders, each known to the player. "
                     "For one given order, use --start.";
    }
    if (chosen->cards < 2 * STANDARD_DECK || given(run, OPTION_START)) {
        return "";
    }
    return format(run,
                  "All %s cards were taken to differ. In a shoe the copies of a card are alike, "
                  "which hides much of a flaw; for that, use --shoe.",
                  grouped(run, chosen->cards));
}

const char *view_text(session *run, const shelf_view *view)
{
    char *text = NULL;
    check(run, shelf_view_describe(run->ctx, &text, view));
    return keep_string(run, text);
}
