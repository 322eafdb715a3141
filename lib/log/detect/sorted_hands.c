/* A poor shuffle has long runs too, but they end at other places in each deck, and a shelf
 * machine's go up and down by turns. Hands end at the same places in every deal, and all go one
 * way. */
#include "log/detect/sorted_hands.h"

#include <math.h>
#include <string.h>

#include "log/detect/score.h"

enum {
    MOST_DECKS = 48,
    MOST_CARDS = 1024,
    LEAST_DECKS_FOR_UNEQUAL_HANDS = 4,
    LEAST_DECKS_FOR_PAIRS = 24,
    SUIT_ORDERS = 24,
    /* An order for each order of suits and one by rank alone, with aces low and high. */
    PLAYING_ORDERS = 2 * (SUIT_ORDERS + 1)
};

/* Given which cards a hand holds, a fair shuffle puts its h cards in order with chance (t1! t2!
 * ...) / h!, where the t count cards that tie. The evidence is minus the logarithm of that chance
 * for all the sorted decks, less ln 2 for each deck and for each place, as any subset of the decks
 * and any boundaries might have been chosen. With some 100 orders to try, a fair log reaches this
 * much with chance under 100 exp(-25), or 2e-9. */
static const double least_evidence = 25;

typedef struct deals {
    const shf_card_set *set;
    shf_buffer kinds; /* uint32_t: the decks, one after another */
    size_t decks;
    uint64_t *weights; /* by kind: the cards of a sorted hand never decrease in weight */
    uint32_t *ends;    /* of the hands, from the top */
    size_t hands;
} deals;

static shelf_status collect(shelf_ctx *ctx, void *state, const shf_parser *parser,
                            shf_deck_outcome outcome)
{
    deals *all = state;
    if (outcome != SHF_DECK_GOOD || all->decks == MOST_DECKS) {
        return all->decks == MOST_DECKS ? SHF_STOP_SCAN : SHELF_OK;
    }
    all->decks++;
    return shf_buffer_append(ctx, &all->kinds, parser->deck.cards,
                             all->set->cards * sizeof(uint32_t));
}

static const uint32_t *deck_at(const deals *all, size_t deck)
{
    return (const uint32_t *)all->kinds.data + deck * all->set->cards;
}

/* The place of a suit in one of the 24 orders, which is decoded as a Lehmer code. */
static uint32_t place_of_suit(uint32_t suit, uint32_t order)
{
    uint32_t places[SHF_SUITS] = {0, 1, 2, 3};
    for (uint32_t i = 0; i < SHF_SUITS; i++) {
        const uint32_t other = i + order % (SHF_SUITS - i);
        const uint32_t place = places[other];
        places[other] = places[i];
        places[i] = place;
        order /= SHF_SUITS - i;
    }
    return places[suit];
}

/* Order 0 is that of the names as text. For numbers, order 1 is their own. */
static uint64_t weight_of(const shf_card_set *set, uint32_t kind, uint32_t order)
{
    const uint32_t value = shf_card_value(set->ids[kind]);
    if (order == 0) {
        uint64_t weight = 0;
        const char *name = set->names[kind].text;
        for (int i = 0; i < 8; i++) {
            weight = weight << 8 | (uint8_t)*name;
            name += *name != '\0';
        }
        return weight;
    }
    if (shf_notation_of(set->ids[kind]) == SHF_NUMBERS || value >= SHF_FIRST_JOKER) {
        return value;
    }
    const uint32_t rank = (value + (order % 2 == 0 ? SHF_RANKS - 1 : 0)) % SHF_RANKS;
    const uint32_t suits = (order - 1) / 2;
    return suits == SUIT_ORDERS ? rank : place_of_suit(value / SHF_RANKS, suits) * SHF_RANKS + rank;
}

/* How many decks decrease from the card above `place` to the card at it. */
static size_t descents_at(const deals *all, uint32_t place)
{
    size_t descents = 0;
    for (size_t deck = 0; deck < all->decks; deck++) {
        const uint32_t *kinds = deck_at(all, deck);
        descents += all->weights[kinds[place - 1]] > all->weights[kinds[place]];
    }
    return descents;
}

/* From the top down, a hand is a stretch in which few decks decrease, and it ends where most do. */
static void find_hands(deals *all)
{
    const uint32_t cards = all->set->cards;
    const uint32_t least_size = all->decks >= LEAST_DECKS_FOR_PAIRS ? 2 : 3;
    all->hands = 0;
    for (uint32_t begin = 0, place = 1; place <= cards; place++) {
        const size_t descents = place == cards ? all->decks : descents_at(all, place);
        if (4 * descents <= all->decks) {
            continue;
        }
        if (2 * descents < all->decks || place - begin < least_size) {
            return;
        }
        all->ends[all->hands++] = begin = place;
    }
}

static bool are_equal_hands(const deals *all)
{
    for (size_t hand = 0; hand < all->hands; hand++) {
        if (all->ends[hand] * all->hands != (hand + 1) * all->set->cards) {
            return false;
        }
    }
    return true;
}

/* The evidence of one deck. It is 0 if a hand is not sorted, or if the hands are mostly runs of
 * consecutive cards, as the packets of a deck that was only cut are. */
static double evidence_of(const deals *all, const uint32_t *kinds)
{
    double evidence = 0;
    size_t steps = 0;
    size_t consecutive = 0;
    for (uint32_t hand = 0, begin = 0; hand < all->hands; begin = all->ends[hand++]) {
        for (uint32_t place = begin + 1, ties = 1; place < all->ends[hand]; place++) {
            const uint32_t above = kinds[place - 1];
            const uint32_t kind = kinds[place];
            if (all->weights[above] > all->weights[kind]) {
                return 0;
            }
            ties = all->weights[above] == all->weights[kind] ? ties + 1 : 1;
            evidence += log((double)(place - begin + 1) / ties);
            consecutive += all->set->ids[kind] - all->set->ids[above] + 1 <= 2;
            steps++;
        }
    }
    return 4 * consecutive > 3 * steps ? 0 : evidence;
}

static bool are_sorted_hands(deals *all)
{
    find_hands(all);
    if (all->hands < 2 || (all->decks < LEAST_DECKS_FOR_UNEQUAL_HANDS && !are_equal_hands(all))) {
        return false;
    }
    size_t sorted = 0;
    size_t repeats = 0; /* of the first deck, as a shuffler that is not random at all gives */
    double evidence = -log(2) * (double)(all->decks + all->ends[all->hands - 1]);
    for (size_t deck = 0; deck < all->decks; deck++) {
        const double own = evidence_of(all, deck_at(all, deck));
        sorted += own > 0;
        evidence += own;
        repeats += deck > 0 && memcmp(deck_at(all, deck), deck_at(all, 0),
                                      all->set->cards * sizeof(uint32_t)) == 0;
    }
    return 4 * sorted >= 3 * all->decks && 2 * repeats < all->decks && evidence >= least_evidence;
}

static bool is_sorted_in_some_order(deals *all, shf_notation notation)
{
    const uint32_t last = notation == SHF_PLAYING ? PLAYING_ORDERS : notation == SHF_NUMBERS;
    for (uint32_t order = 0; order <= last; order++) {
        for (uint32_t kind = 1; kind <= all->set->kinds; kind++) {
            all->weights[kind] = weight_of(all->set, kind, order);
        }
        if (are_sorted_hands(all)) {
            return true;
        }
        for (uint32_t kind = 1; kind <= all->set->kinds; kind++) {
            all->weights[kind] = ~all->weights[kind];
        }
        if (are_sorted_hands(all)) {
            return true;
        }
    }
    return false;
}

static shelf_status check_deals(shelf_ctx *ctx, deals *all, const shf_detection *detection)
{
    shf_parser parser;
    const shelf_status status =
        shf_parse_sample(ctx, &parser, detection, &detection->best.dialect, collect, all);
    shf_parser_clear(&parser);
    if (status != SHELF_OK || !is_sorted_in_some_order(all, detection->best.dialect.notation)) {
        return status;
    }
    shf_phrase sizes = {0};
    if (are_equal_hands(all)) {
        shf_phrase_add(&sizes, "is %zu sorted hands of %u cards", all->hands, all->ends[0]);
    } else {
        shf_phrase_add(&sizes, "begins with %zu sorted hands", all->hands);
    }
    return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                    "each deal %s, which hide the order that the cards came out in. Hands are not "
                    "audited; log the cards as they are dealt",
                    sizes.text);
}

shelf_status shf_refuse_sorted_hands(shelf_ctx *ctx, const shf_detection *detection)
{
    deals all = {.set = detection->best.dialect.set};
    if (detection->best.good == 0 || all.set->cards > MOST_CARDS) {
        return SHELF_OK;
    }
    all.weights = shf_alloc(ctx, all.set->kinds + 1, sizeof *all.weights);
    all.ends = shf_alloc(ctx, all.set->cards, sizeof *all.ends);
    const shelf_status status = all.weights == NULL || all.ends == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : check_deals(ctx, &all, detection);
    shf_free(all.kinds.data);
    shf_free(all.weights);
    shf_free(all.ends);
    return status;
}
