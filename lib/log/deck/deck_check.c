#include "log/deck/deck_check.h"

#include <string.h>

enum {
    LISTED_CARDS = 4,
    MOST_SURPLUS = 1000000000
};

static void owe_everything(shf_deck_check *deck, const shf_card_set *set)
{
    memcpy(deck->owed, set->copies, (set->kinds + 2) * sizeof *deck->owed);
}

void shf_deck_check_begin(shf_deck_check *deck, const shf_card_set *set, uint64_t line)
{
    deck->line = deck->last_line = line;
    deck->size = deck->strays = 0;
    owe_everything(deck, set);
}

void shf_deck_check_add(shf_deck_check *deck, const shf_card_set *set, uint32_t card,
                        shf_field field)
{
    if (deck->size < set->cards) {
        deck->cards[deck->size] = card;
    }
    deck->size++;
    if (card != 0 && card <= set->kinds) {
        deck->owed[card] -= deck->owed[card] > -MOST_SURPLUS;
    } else if (deck->strays++ < SHF_COUNT(deck->stray_names)) {
        shf_name_field(&deck->stray_names[deck->strays - 1], field);
    }
}

bool shf_deck_check_is_whole(shf_deck_check *deck, const shf_card_set *set)
{
    owe_everything(deck, set);
    int32_t *owed = deck->owed;
    const uint32_t *cards = deck->cards;
    bool surplus = false;
    for (uint32_t i = 0, count = set->cards; i < count; i++) {
        surplus |= --owed[cards[i]] < 0;
    }
    return !surplus;
}

/* A list that is told its length first, so that it can put "and" before its last item. */
typedef struct list {
    shf_phrase *phrase;
    uint64_t said;
    uint64_t length;
} list;

static shf_phrase *next_item(list *items)
{
    items->said++;
    shf_phrase_add(items->phrase, "%s",
                   items->said == 1               ? " "
                   : items->said == items->length ? " and "
                                                  : ", ");
    return items->phrase;
}

static uint64_t items_for(uint64_t count, uint64_t listed)
{
    return SHF_MIN(count, listed + 1);
}

static void say_count(shf_phrase *phrase, const shf_card_set *set, uint32_t kind, int32_t owed)
{
    shf_card_name name = set->names[kind];
    if (name.text[0] == '\0') {
        shf_name_card(&name, set->ids[kind]);
    }
    const int32_t found = (int32_t)set->copies[kind] - owed;
    if (found == 0) {
        shf_phrase_add(phrase, "no %s", name.text);
        return;
    }
    if (found <= 2) {
        shf_phrase_add(phrase, "%s %s", name.text, found == 1 ? "once" : "twice");
    } else {
        shf_phrase_add(phrase, "%s %d times", name.text, (int)found);
    }
    if (set->copies[kind] > 1) {
        shf_phrase_add(phrase, " instead of %d", (int)set->copies[kind]);
    }
}

/* `sign` is 1 for the kinds that are short, and -1 for those in surplus. */
static uint64_t count_wrong(const shf_deck_check *deck, const shf_card_set *set, int32_t sign)
{
    uint64_t count = 0;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        count += sign * deck->owed[kind] > 0;
    }
    return count;
}

static void say_wrong(list *items, const shf_deck_check *deck, const shf_card_set *set,
                      int32_t sign)
{
    uint64_t count = 0;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        if (sign * deck->owed[kind] > 0 && count++ < LISTED_CARDS) {
            say_count(next_item(items), set, kind, deck->owed[kind]);
        }
    }
    if (count > LISTED_CARDS) {
        shf_phrase_add(next_item(items), "%llu more %s", (unsigned long long)(count - LISTED_CARDS),
                       sign > 0 ? "missing" : "repeated");
    }
}

static void say_strays(list *items, const shf_deck_check *deck)
{
    const uint64_t listed = SHF_MIN(deck->strays, SHF_COUNT(deck->stray_names));
    for (uint64_t i = 0; i < listed; i++) {
        shf_phrase_add(next_item(items), "a stray \"%s\"", deck->stray_names[i].text);
    }
    if (deck->strays > listed) {
        shf_phrase_add(next_item(items), "%llu more stray%s",
                       (unsigned long long)(deck->strays - listed),
                       shf_noun_ending(deck->strays - listed));
    }
}

void shf_deck_check_describe(shf_phrase *problem, const shf_deck_check *deck,
                             const shf_card_set *set)
{
    const uint64_t missing = deck->is_partial ? 0 : count_wrong(deck, set, 1);
    list items = {problem, 0,
                  items_for(count_wrong(deck, set, -1), LISTED_CARDS) +
                      items_for(deck->strays, SHF_COUNT(deck->stray_names)) +
                      items_for(missing, LISTED_CARDS)};
    if (deck->column != 0) {
        shf_phrase_add(problem, "column %u from line %llu down has", deck->column,
                       (unsigned long long)deck->line);
    } else if (deck->last_line == deck->line) {
        shf_phrase_add(problem, "line %llu has", (unsigned long long)deck->line);
    } else {
        shf_phrase_add(problem, "the deck from line %llu to line %llu has",
                       (unsigned long long)deck->line, (unsigned long long)deck->last_line);
    }
    if (deck->size == 0) {
        shf_phrase_add(problem, " no cards");
        return;
    }
    if (deck->is_partial && items.length == 0) {
        shf_phrase_add(problem, " %llu card%s instead of %u", (unsigned long long)deck->size,
                       shf_noun_ending(deck->size), deck->dealt);
    } else if (items.length == 0) {
        shf_phrase_add(problem, " a whole deck, but other cards as well");
    } else if (missing > LISTED_CARDS && deck->size < set->cards) {
        shf_phrase_add(problem, " only %llu of %u cards, with", (unsigned long long)deck->size,
                       set->cards);
    }
    say_wrong(&items, deck, set, -1);
    say_strays(&items, deck);
    if (missing > 0) {
        say_wrong(&items, deck, set, 1);
    }
}
