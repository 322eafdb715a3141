/* One deck as it is read: whether it is whole, and if not, what is wrong with it. */
#include <string.h>

#include "log/reading.h"

enum {
    LISTED_CARDS = 4,
    MOST_SURPLUS = 1000000000
};

static void owe_everything(shf_hand *hand, const shf_pack *pack)
{
    memcpy(hand->owed, pack->copies, (pack->kinds + 2) * sizeof *hand->owed);
}

void shf_hand_begin(shf_hand *hand, const shf_pack *pack, uint64_t line)
{
    hand->line = hand->last_line = line;
    hand->size = hand->strays = 0;
    owe_everything(hand, pack);
}

void shf_hand_add(shf_hand *hand, const shf_pack *pack, uint32_t card, shf_field field)
{
    if (hand->size < pack->cards) {
        hand->cards[hand->size] = card;
    }
    hand->size++;
    if (card != 0 && card <= pack->kinds) {
        hand->owed[card] -= hand->owed[card] > -MOST_SURPLUS;
    } else if (hand->strays++ < SHF_COUNT(hand->stray_names)) {
        shf_name_field(&hand->stray_names[hand->strays - 1], field);
    }
}

bool shf_hand_is_whole(shf_hand *hand, const shf_pack *pack)
{
    owe_everything(hand, pack);
    int32_t *owed = hand->owed;
    const uint32_t *cards = hand->cards;
    bool surplus = false;
    for (uint32_t i = 0, count = pack->cards; i < count; i++) {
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
    shf_say(items->phrase, "%s",
            items->said == 1               ? " "
            : items->said == items->length ? " and "
                                           : ", ");
    return items->phrase;
}

static uint64_t items_for(uint64_t count, uint64_t listed)
{
    return SHF_MIN(count, listed + 1);
}

static void say_count(shf_phrase *phrase, const shf_pack *pack, uint32_t kind, int32_t owed)
{
    shf_name name = pack->names[kind];
    if (name.text[0] == '\0') {
        shf_name_key(&name, pack->keys[kind]);
    }
    const int32_t found = pack->copies[kind] - owed;
    if (found == 0) {
        shf_say(phrase, "no %s", name.text);
        return;
    }
    if (found <= 2) {
        shf_say(phrase, "%s %s", name.text, found == 1 ? "once" : "twice");
    } else {
        shf_say(phrase, "%s %d times", name.text, (int)found);
    }
    if (pack->copies[kind] > 1) {
        shf_say(phrase, " instead of %d", (int)pack->copies[kind]);
    }
}

/* `sign` is 1 for the kinds that are short, and -1 for those in surplus. */
static uint64_t count_wrong(const shf_hand *hand, const shf_pack *pack, int32_t sign)
{
    uint64_t count = 0;
    for (uint32_t kind = 1; kind <= pack->kinds; kind++) {
        count += sign * hand->owed[kind] > 0;
    }
    return count;
}

static void say_wrong(list *items, const shf_hand *hand, const shf_pack *pack, int32_t sign)
{
    uint64_t count = 0;
    for (uint32_t kind = 1; kind <= pack->kinds; kind++) {
        if (sign * hand->owed[kind] > 0 && count++ < LISTED_CARDS) {
            say_count(next_item(items), pack, kind, hand->owed[kind]);
        }
    }
    if (count > LISTED_CARDS) {
        shf_say(next_item(items), "%llu more %s", (unsigned long long)(count - LISTED_CARDS),
                sign > 0 ? "missing" : "repeated");
    }
}

static void say_strays(list *items, const shf_hand *hand)
{
    const uint64_t listed = SHF_MIN(hand->strays, SHF_COUNT(hand->stray_names));
    for (uint64_t i = 0; i < listed; i++) {
        shf_say(next_item(items), "a stray \"%s\"", hand->stray_names[i].text);
    }
    if (hand->strays > listed) {
        shf_say(next_item(items), "%llu more stray%s", (unsigned long long)(hand->strays - listed),
                shf_plural(hand->strays - listed));
    }
}

void shf_hand_describe(shf_phrase *problem, const shf_hand *hand, const shf_pack *pack)
{
    const uint64_t missing = count_wrong(hand, pack, 1);
    list items = {problem, 0,
                  items_for(count_wrong(hand, pack, -1), LISTED_CARDS) +
                      items_for(hand->strays, SHF_COUNT(hand->stray_names)) +
                      items_for(missing, LISTED_CARDS)};
    if (hand->last_line == hand->line) {
        shf_say(problem, "line %llu has", (unsigned long long)hand->line);
    } else {
        shf_say(problem, "the deck from line %llu to line %llu has", (unsigned long long)hand->line,
                (unsigned long long)hand->last_line);
    }
    if (items.length == 0) {
        shf_say(problem, " a whole deck, but other cards as well");
    } else if (missing > LISTED_CARDS && hand->size < pack->cards) {
        shf_say(problem, " only %llu of %u cards, with", (unsigned long long)hand->size,
                pack->cards);
    }
    say_wrong(&items, hand, pack, -1);
    say_strays(&items, hand);
    say_wrong(&items, hand, pack, 1);
}
