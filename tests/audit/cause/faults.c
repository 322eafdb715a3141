#include "faults.h"

#include <string.h>

#include "../shufflers.h"

static uint32_t draw(dealing *deal, uint32_t bound)
{
    return below(&deal->random, bound);
}

static void exchange(uint16_t *one, uint16_t *other)
{
    const uint16_t first = *one;
    *one = *other;
    *other = first;
}

/* Takes the card at `from` out, and puts it back at `to`. */
static void move_card(uint16_t *deck, uint32_t from, uint32_t to)
{
    for (; from < to; from++) {
        exchange(&deck[from], &deck[from + 1]);
    }
    for (; from > to; from--) {
        exchange(&deck[from], &deck[from - 1]);
    }
}

static void fair(uint16_t *deck, dealing *deal)
{
    fisher_yates(deck, deal->cards, &deal->random);
}

/* The shuffler of the audit's table of power that has this number. */
static void from_table(uint16_t *deck, dealing *deal)
{
    flawed[deal->setting].shuffle(deck, deal->cards, &deal->random);
}

static void upward_sattolo(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = 0; i + 1 < deal->cards; i++) {
        exchange(&deck[i], &deck[i + 1 + draw(deal, deal->cards - 1 - i)]);
    }
}

/* The setting is the number of passes. */
static void naive(uint16_t *deck, dealing *deal)
{
    for (uint32_t pass = 0; pass < deal->setting; pass++) {
        swap_with_any(deck, deal->cards, &deal->random);
    }
}

static void naive_down_to_one(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = deal->cards - 1; i > 0; i--) {
        exchange(&deck[i], &deck[draw(deal, deal->cards)]);
    }
}

/* In the next three, the setting is the number of values that are taken modulo. */
static void modulo_down(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = deal->cards - 1; i > 0; i--) {
        exchange(&deck[i], &deck[draw(deal, deal->setting) % (i + 1)]);
    }
}

static void modulo_up(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = 0; i < deal->cards; i++) {
        exchange(&deck[i], &deck[i + draw(deal, deal->setting) % (deal->cards - i)]);
    }
}

static void modulo_insert(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = 1; i < deal->cards; i++) {
        move_card(deck, i, draw(deal, deal->setting) % (i + 1));
    }
}

static void scaled_byte(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = deal->cards - 1; i > 0; i--) {
        exchange(&deck[i], &deck[draw(deal, 256) * (i + 1) / 256]);
    }
}

/* round(random * i), which gives each end half of its chance. */
static void rounded_draw(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = deal->cards - 1; i > 0; i--) {
        exchange(&deck[i], &deck[(draw(deal, 2 * i) + 1) / 2]);
    }
}

static void quicksort(uint16_t *deck, dealing *deal)
{
    uint32_t ranges[MOST_FAULTY_CARDS + 2][2] = {{0, deal->cards}};
    for (size_t waiting = 1; waiting-- > 0;) {
        const uint32_t first = ranges[waiting][0];
        const uint32_t end = ranges[waiting][1];
        if (end - first < 2) {
            continue;
        }
        uint32_t pivot = first;
        for (uint32_t i = first; i + 1 < end; i++) {
            if (draw(deal, 2) == 0) {
                exchange(&deck[i], &deck[pivot++]);
            }
        }
        exchange(&deck[pivot], &deck[end - 1]);
        ranges[waiting++][1] = pivot;
        ranges[waiting][0] = pivot + 1;
        ranges[waiting++][1] = end;
    }
}

static void bubble(uint16_t *deck, dealing *deal)
{
    for (uint32_t pass = 1; pass < deal->cards; pass++) {
        for (uint32_t i = 0; i < deal->cards - pass; i++) {
            if (draw(deal, 2) == 0) {
                exchange(&deck[i], &deck[i + 1]);
            }
        }
    }
}

/* The setting is the seed's bits. */
static void fresh_seed(uint16_t *deck, dealing *deal)
{
    uint64_t seed = (uint64_t)draw(deal, 1U << deal->setting) << 20 | deal->secret[0];
    fisher_yates(deck, deal->cards, &seed);
}

static void copy_deck(uint16_t *deck, const dealing *deal, size_t number)
{
    memcpy(deck, deal->log + number * deal->cards, deal->cards * sizeof *deck);
}

/* The setting is the number of decks to a tick. */
static void clock_seed(uint16_t *deck, dealing *deal)
{
    fair(deck, deal);
    if (deal->number % deal->setting != 0) {
        copy_deck(deck, deal, deal->number - 1);
    }
}

/* In the next two, the setting is the length of the stretch that comes again. */
static void period(uint16_t *deck, dealing *deal)
{
    fair(deck, deal);
    if (deal->number >= deal->setting) {
        copy_deck(deck, deal, deal->number - deal->setting);
    }
}

static void copied_stretch(uint16_t *deck, dealing *deal)
{
    fair(deck, deal);
    if (deal->number >= 2 * (size_t)deal->setting && deal->number < 3 * (size_t)deal->setting) {
        copy_deck(deck, deal, deal->number - deal->setting - 1);
    }
}

/* The setting of these is a percentage of the decks. */
static bool strikes(dealing *deal)
{
    return draw(deal, 100) < deal->setting;
}

static void written_twice(uint16_t *deck, dealing *deal)
{
    fair(deck, deal);
    if (deal->number > 0 && strikes(deal)) {
        copy_deck(deck, deal, deal->number - 1);
    }
}

static void stuck(uint16_t *deck, dealing *deal)
{
    fair(deck, deal);
    for (uint32_t i = 0, on = strikes(deal); on && i < deal->cards; i++) {
        if (deck[i] == deal->secret[0]) {
            move_card(deck, i, deal->secret[1] - 1U);
            return;
        }
    }
}

static void sometimes_unshuffled(uint16_t *deck, dealing *deal)
{
    if (!strikes(deal)) {
        fair(deck, deal);
    }
}

static void sometimes_naive(uint16_t *deck, dealing *deal)
{
    (strikes(deal) ? swap_with_any : fisher_yates)(deck, deal->cards, &deal->random);
}

static void sometimes_shelves(uint16_t *deck, dealing *deal)
{
    (strikes(deal) ? ten_shelves : fisher_yates)(deck, deal->cards, &deal->random);
}

static void sometimes_cyclic(uint16_t *deck, dealing *deal)
{
    (strikes(deal) ? upward_sattolo : fair)(deck, deal);
}

/* The setting is the number of cards at the top that the loop misses. */
static void short_loop(uint16_t *deck, dealing *deal)
{
    fisher_yates(deck + deal->setting, deal->cards - deal->setting, &deal->random);
}

static void half_loop(uint16_t *deck, dealing *deal)
{
    for (uint32_t i = deal->cards - 1; i >= deal->cards / 2; i--) {
        exchange(&deck[i], &deck[draw(deal, i + 1)]);
    }
}

static void random_swaps(uint16_t *deck, dealing *deal)
{
    for (uint32_t swap = 0; swap < deal->setting; swap++) {
        const uint32_t one = draw(deal, deal->cards);
        exchange(&deck[one], &deck[draw(deal, deal->cards)]);
    }
}

static void cut(uint16_t *deck, dealing *deal)
{
    for (uint32_t moved = draw(deal, deal->cards); moved > 0; moved--) {
        move_card(deck, 0, deal->cards - 1);
    }
}

/* The setting is the number of passes, with packets of 5 cards on average. */
static void overhand(uint16_t *deck, dealing *deal)
{
    for (uint32_t pass = 0; pass < deal->setting; pass++) {
        for (uint32_t i = 0, packet = 0; i < deal->cards; i++) {
            move_card(deck, i, packet);
            packet = draw(deal, 5) == 0 ? 0 : packet + 1;
        }
    }
}

/* A stable sort by keys below the setting. */
static void short_keys(uint16_t *deck, dealing *deal)
{
    uint16_t keys[MOST_FAULTY_CARDS];
    for (uint32_t i = 0; i < deal->cards; i++) {
        keys[i] = (uint16_t)draw(deal, deal->setting);
        for (uint32_t at = i; at > 0 && keys[at - 1] > keys[at]; at--) {
            exchange(&keys[at], &keys[at - 1]);
            exchange(&deck[at], &deck[at - 1]);
        }
    }
}

/* Ten shelves. The setting is the percentage of cards that go on top of their piles. */
static void biased_machine(uint16_t *deck, dealing *deal)
{
    uint32_t ends[11] = {0};
    for (uint32_t i = 0; i < deal->cards; i++) {
        const uint32_t shelf = draw(deal, 10);
        move_card(deck, i, ends[strikes(deal) ? shelf : shelf + 1]);
        for (uint32_t later = shelf + 1; later <= 10; later++) {
            ends[later]++;
        }
    }
}

/* The setting is the stay chance, in percent. */
static void one_riffle(uint16_t *deck, dealing *deal)
{
    bool is_left[MOST_FAULTY_CARDS];
    uint16_t left = 0;
    for (uint32_t i = 0; i < deal->cards; i++) {
        is_left[i] = i == 0 ? draw(deal, 2) == 0 : is_left[i - 1] == strikes(deal);
        left += is_left[i];
    }
    uint16_t next[2] = {left, 0};
    for (uint32_t i = 0; i < deal->cards; i++) {
        deck[i] = ++next[is_left[i]];
    }
}

/* Sorted decks from a shuffler of the table, which start in an order that the audit is not told. */
static void unknown_start(uint16_t *deck, dealing *deal)
{
    memcpy(deck, deal->secret, deal->cards * sizeof *deck);
    from_table(deck, deal);
}

static void riffles_and_cut(uint16_t *deck, dealing *deal)
{
    seven_riffles(deck, deal->cards, &deal->random);
    cut(deck, deal);
}

/* Places in the table of power. */
enum {
    TEN_SHELVES = 0,
    SEVEN_RIFFLES = 1,
    SATTOLO = 4,
    SHIFTED_SWAP,
    HALVING_MERGE,
    DOUBLING_MERGE,
    INSERTION,
    BINARY_INSERTION
};

const fault faults[] = {
    {"Sattolo, counting down", "cyclic-swap", from_table, SATTOLO, 50, true, 0},
    {"Sattolo, counting up", "cyclic-swap", upward_sattolo, 0, 50, true, 0},
    {"each position swapped with any", "naive-swap", naive, 1, 2000, true, 0},
    {"the same, stopping one short", "naive-swap", naive_down_to_one, 0, 2000, true, 0},
    {"merge sort, balanced", "random-comparator", from_table, HALVING_MERGE, 300, true, 0},
    {"merge sort, doubling", "random-comparator", from_table, DOUBLING_MERGE, 300, true, 0},
    {"insertion sort", "random-comparator", from_table, INSERTION, 300, true, 0},
    {"binary insertion sort", "random-comparator", from_table, BINARY_INSERTION, 300, true, 0},
    {"quicksort", "random-comparator", quicksort, 0, 300, true, 0},
    {"bubble sort", "random-comparator", bubble, 0, 300, true, 0},
    {"byte modulo, counting down", "modulo-bias", modulo_down, 256, 1500, true, 0},
    {"byte modulo, counting up", "modulo-bias", modulo_up, 256, 1500, true, 0},
    {"byte modulo, inserting", "modulo-bias", modulo_insert, 256, 1500, true, 0},
    {"a fresh 16-bit seed", "short-seed", fresh_seed, 16, 2000, false, 0},
    {"a fresh 8-bit seed", "short-seed", fresh_seed, 8, 300, false, 0},
    {"a clock that ticks every 7 decks", "short-seed", clock_seed, 7, 100, false, 0},
    {"a period of 31 decks", "short-seed", period, 31, 100, false, 0},
    {"5 decks copied", "copied-records", copied_stretch, 5, 100, false, 0},
    {"5% of decks written twice", "copied-records", written_twice, 5, 200, false, 0},
    {"a card stuck in 20% of decks", "stuck-card", stuck, 20, 200, false, 0},
    {"a loop that misses one card", "stuck-card", short_loop, 1, 12, true, 0},
    {"10 shelves", "shelves", from_table, TEN_SHELVES, 10, false, 0},
    {"7 riffles", "riffles", from_table, SEVEN_RIFFLES, 100, false, 0},
    {"7 riffles and a cut", "riffles", riffles_and_cut, 0, 300, false, 0},
    {"one neat riffle", "riffles", one_riffle, 25, 10, false, 0},
    {"10 shelves, not sorted", "shelves", from_table, TEN_SHELVES, 30, false, 1},
    {"10 shelves, two packs by turns", "shelves", from_table, TEN_SHELVES, 100, false, 2},
    {"swapped with any, not sorted", "naive-swap", naive, 1, 2000, false, 1},
    {"byte modulo, not sorted", "modulo-bias", modulo_down, 256, 1500, false, 1},
    {"3 overhand shuffles, not sorted", NULL, overhand, 3, 300, false, 1},

    {"1 overhand shuffle", NULL, overhand, 1, 300, false, 0},
    {"20 overhand shuffles", NULL, overhand, 20, 300, false, 0},
    {"10 random swaps", NULL, random_swaps, 10, 300, false, 0},
    {"52 random swaps", NULL, random_swaps, 52, 300, false, 0},
    {"100 random swaps", NULL, random_swaps, 100, 2000, false, 0},
    {"draws j in 0..i, swaps i-1 with j", NULL, from_table, SHIFTED_SWAP, 300, true, 0},
    {"a loop that misses two cards", NULL, short_loop, 2, 300, true, 0},
    {"a loop that stops halfway", NULL, half_loop, 0, 300, true, 0},
    {"a draw that is rounded", NULL, rounded_draw, 0, 2000, true, 0},
    {"a byte that is scaled", NULL, scaled_byte, 0, 2000, true, 0},
    {"6 bits taken modulo", NULL, modulo_down, 64, 1500, true, 0},
    {"swapped with any, twice over", NULL, naive, 2, 2000, true, 0},
    {"10 shelves, 70% on top", NULL, biased_machine, 70, 100, false, 0},
    {"a cut only", NULL, cut, 0, 300, false, 0},
    {"sorting by keys of 4 bits", NULL, short_keys, 16, 300, false, 0},
    {"sorting by keys of 8 bits", NULL, short_keys, 256, 2000, false, 0},
    {"10 shelves, from an unknown order", NULL, unknown_start, TEN_SHELVES, 300, false, 0},
    {"merge sort, from an unknown order", NULL, unknown_start, HALVING_MERGE, 300, false, 0},
    {"5% of decks not shuffled", NULL, sometimes_unshuffled, 5, 300, false, 0},
    {"half fair, half swapped with any", NULL, sometimes_naive, 50, 2000, true, 0},
    {"half fair, half 10 shelves", NULL, sometimes_shelves, 50, 300, false, 0},
    {"half fair, half Sattolo", NULL, sometimes_cyclic, 50, 300, true, 0},
    {"a fair shuffle", NULL, fair, 0, 300, false, 0},
};

const size_t fault_count = sizeof faults / sizeof *faults;

const fault *fault_named(const char *name)
{
    for (size_t i = 0; i < fault_count; i++) {
        if (strcmp(faults[i].name, name) == 0) {
            return &faults[i];
        }
    }
    return NULL;
}

void deal_faulty_log(uint16_t *decks, const fault *flaw, uint32_t cards, size_t count,
                     uint64_t seed)
{
    uint16_t secret[MOST_FAULTY_CARDS];
    deal_log(secret, fisher_yates, 0, cards, 1, ~seed);
    const uint64_t mirror = flaw->has_mirrors ? seed % MIRRORS : 0;
    dealing deal = {seed << 32, cards, flaw->setting, 0, decks, secret};
    for (; deal.number < count; deal.number++) {
        uint16_t *deck = decks + deal.number * cards;
        if (deal.number < flaw->packs) {
            deal_log(deck, fisher_yates, 0, cards, 1, seed * 2 + deal.number);
            continue;
        }
        uint16_t shuffled[MOST_FAULTY_CARDS];
        for (uint32_t i = 0; i < cards; i++) {
            shuffled[i] = (uint16_t)(i + 1);
        }
        flaw->shuffle(shuffled, &deal);
        const uint16_t *start = deck - flaw->packs * (size_t)cards;
        for (uint32_t i = 0; i < cards; i++) {
            const uint32_t place = (mirror & INVERSE) != 0 ? shuffled[i] - 1U : i;
            const uint32_t dealt = (mirror & INVERSE) != 0 ? i : shuffled[i] - 1U;
            const uint32_t card = (mirror & COMPLEMENTED) != 0 ? cards - 1 - dealt : dealt;
            deck[(mirror & REVERSED) != 0 ? cards - 1 - place : place] =
                flaw->packs > 0 ? start[card] : (uint16_t)(card + 1);
        }
    }
}

bool is_rightly_named(const shelf_report *report, const fault *flaw)
{
    const char *first = flaw->packs > 0 ? "not-resorted" : flaw->cause;
    return first != NULL && strcmp(shelf_report_cause_name(report, 0), first) == 0 &&
           !is_wrongly_named(report, flaw);
}

bool is_wrongly_named(const shelf_report *report, const fault *flaw)
{
    for (size_t i = 0; i < shelf_report_causes(report); i++) {
        const char *name = shelf_report_cause_name(report, i);
        if (!(flaw->cause != NULL && strcmp(name, flaw->cause) == 0) &&
            !(flaw->packs > 0 && strcmp(name, "not-resorted") == 0)) {
            return true;
        }
    }
    return false;
}
