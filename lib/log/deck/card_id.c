#include "log/deck/card_id.h"

#include <stdio.h>
#include <string.h>

#include "log/text/unicode.h"

/* Each entry lists the spellings of one thing, with a space after each. */
static const char *const ranks[SHF_RANKS] = {
    "a ace 1 ", "2 two deuce ", "3 three ",  "4 four ",    "5 five ",     "6 six ",    "7 seven ",
    "8 eight ", "9 nine ",      "t 10 ten ", "j jack 11 ", "q queen 12 ", "k king 13 "};
static const char *const suits[SHF_SUITS] = {"c clubs club ", "d diamonds diamond ",
                                             "h hearts heart ", "s spades spade "};
static const char *const jokers[SHF_JOKERS] = {
    "joker jk jkr jo ",      "joker1 jokera jk1 j1 ",
    "joker2 jokerb jk2 j2 ", "blackjoker jokerblack bj ",
    "redjoker jokerred rj ", "littlejoker smalljoker jokerlittle jokersmall lj ",
    "bigjoker jokerbig "};

static const char rank_letters[] = "A23456789TJQK";
static const char suit_letters[] = "CDHS";

static int find(const char *const *table, int entries, const char *text, size_t size)
{
    for (int entry = 0; entry < entries; entry++) {
        for (const char *at = table[entry]; *at != '\0'; at++) {
            size_t same = 0;
            while (same < size && at[same] == text[same]) {
                same++;
            }
            if (same == size && at[same] == ' ') {
                return entry;
            }
            while (*at != ' ') {
                at++;
            }
        }
    }
    return -1;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Takes "e+01" off the end of a field, and returns its power of ten. */
static int take_exponent(shf_field *field)
{
    const char *end = field->text + field->size;
    if (field->size < 5 || (end[-4] | 0x20) != 'e' || end[-3] != '+' || end[-2] != '0' ||
        !is_digit(end[-1])) {
        return 0;
    }
    field->size -= 4;
    return end[-1] - '0';
}

/* "12", "012", "12.0" or "1.20e+01". */
static bool read_number(uint32_t *number, shf_field field)
{
    int shift = take_exponent(&field);
    size_t i = 0;
    *number = 0;
    while (i < field.size && is_digit(field.text[i]) && *number <= SHELF_MAX_CARDS) {
        *number = *number * 10 + (uint32_t)(field.text[i++] - '0');
    }
    if (i > 0 && i + 1 < field.size && field.text[i] == '.') {
        i++;
    } else if (i < field.size) {
        return false;
    }
    for (; shift > 0 && *number <= SHELF_MAX_CARDS; shift--) {
        const bool has_digit = i < field.size && is_digit(field.text[i]);
        *number = *number * 10 + (has_digit ? (uint32_t)(field.text[i++] - '0') : 0);
    }
    while (i < field.size && field.text[i] == '0') {
        i++;
    }
    return i == field.size && *number <= SHELF_MAX_CARDS;
}

/* Writes a field in small letters, with no spacing and a letter for each suit symbol. Returns 0 if
 * it cannot be a playing card. */
static size_t compact(char *letters, size_t room, shf_field field)
{
    const char *end = field.text + field.size;
    size_t size = 0;
    for (const char *at = field.text; at < end;) {
        uint32_t code = shf_take_utf8(&at, end);
        if (code == ' ' || code == '_' || code == '-' || code == '(') {
            continue;
        }
        if (code >= 0x2660 && code <= 0x2667) {
            code = (uint32_t) "shdcshdc"[code - 0x2660];
        } else if (code == SHF_REPLACEMENT) {
            code = '?';
        }
        if (code == 0 || code > 'z' || size == room) {
            return 0;
        }
        letters[size++] = (char)(code >= 'A' && code <= 'Z' ? code + 'a' - 'A' : code);
    }
    return size;
}

/* Unicode's playing cards run from spades to clubs, with a knight after each jack. */
static int read_picture(shf_field field)
{
    const char *at = field.text;
    const uint32_t code = shf_take_utf8(&at, at + field.size);
    if (field.size != 4 || code < 0x1F0A0 || code > 0x1F0DF) {
        return -1;
    }
    const int suit = (int)(0x1F0DF - code) / 16;
    const int rank = (int)(code % 16);
    if (rank == 15) {
        return SHF_FIRST_JOKER + (suit == 2 ? 4 : suit == 1 ? 3 : 0);
    }
    return rank == 0 || rank == 12 ? -1 : suit * SHF_RANKS + rank - 1 - (rank > 12);
}

/* A rank and a suit in either order, perhaps with "of" between them; or a joker. */
static int read_playing_card(const char *letters, size_t size)
{
    for (size_t cut = 1; cut < size; cut++) {
        const bool has_of = cut + 2 < size && letters[cut] == 'o' && letters[cut + 1] == 'f';
        const size_t rest = has_of ? cut + 2 : cut;
        if (strchr("cdhs", letters[rest]) != NULL) {
            const int suit = find(suits, SHF_SUITS, letters + rest, size - rest);
            const int rank = suit < 0 ? -1 : find(ranks, SHF_RANKS, letters, cut);
            if (rank >= 0) {
                return suit * SHF_RANKS + rank;
            }
        }
    }
    for (size_t cut = 1; cut < size && strchr("cdhs", letters[0]) != NULL; cut++) {
        const int suit = find(suits, SHF_SUITS, letters, cut);
        const int rank = suit < 0 ? -1 : find(ranks, SHF_RANKS, letters + cut, size - cut);
        if (rank >= 0) {
            return suit * SHF_RANKS + rank;
        }
    }
    const int joker = find(jokers, SHF_JOKERS, letters, size);
    return joker < 0 ? -1 : SHF_FIRST_JOKER + joker;
}

/* The commonest spelling, a capital for the rank and one for the suit, needs no search. */
static int read_short_name(shf_field field)
{
    const char *rank = field.size == 2 ? memchr(rank_letters, field.text[0], SHF_RANKS) : NULL;
    const char *suit = rank == NULL ? NULL : memchr(suit_letters, field.text[1], SHF_SUITS);
    return suit == NULL ? -1 : (int)((suit - suit_letters) * SHF_RANKS + (rank - rank_letters));
}

static bool has_lost_its_suit(const char *letters, size_t size)
{
    size_t rank = size;
    while (rank > 0 && letters[rank - 1] == '?') {
        rank--;
    }
    if (rank == size && size > 0 && letters[0] == '?') {
        return find(ranks, SHF_RANKS, letters + 1, size - 1) >= 0;
    }
    return rank < size && find(ranks, SHF_RANKS, letters, rank) >= 0;
}

shf_card_id shf_card_id_of(shf_field field)
{
    if (field.size == 0) {
        return shf_make_card_id(SHF_EMPTY, 0);
    }
    uint32_t number;
    if (read_number(&number, field)) {
        return shf_make_card_id(SHF_NUMBERS, number);
    }
    const int plain = read_short_name(field);
    if (plain >= 0) {
        return shf_make_card_id(SHF_PLAYING, (uint64_t)plain);
    }
    char letters[sizeof "queenofdiamonds"];
    const size_t size = compact(letters, sizeof letters, field);
    const int card = size > 0 ? read_playing_card(letters, size) : read_picture(field);
    if (card >= 0) {
        return shf_make_card_id(SHF_PLAYING, (uint64_t)card);
    }
    const shf_notation notation = field.text[field.size - 1] == ':'  ? SHF_LABELS
                                  : has_lost_its_suit(letters, size) ? SHF_SUITLESS
                                                                     : SHF_WORDS;
    return shf_make_card_id(notation, shf_hash_text(field.text, field.size));
}

uint32_t shf_rank_of(shf_field field)
{
    char letters[sizeof "queen"];
    const size_t size = compact(letters, sizeof letters, field);
    return size == 0 ? 0 : (uint32_t)(find(ranks, SHF_RANKS, letters, size) + 1);
}

bool shf_is_suit(shf_field field)
{
    char letters[sizeof "diamonds"];
    const size_t size = compact(letters, sizeof letters, field);
    return size > 0 && find(suits, SHF_SUITS, letters, size) >= 0;
}

shf_notation shf_notation_of_set(const shf_card_set *set)
{
    const shf_notation notation = shf_notation_of(set->ids[1]);
    for (uint32_t kind = 2; kind <= set->kinds; kind++) {
        if (shf_notation_of(set->ids[kind]) != notation) {
            return SHF_WORDS;
        }
    }
    return SHF_MIN(notation, SHF_WORDS);
}

void shf_name_field(shf_card_name *name, shf_field field)
{
    shf_copy_shortened(name->text, sizeof name->text, field.text, field.size);
}

void shf_name_card(shf_card_name *name, shf_card_id id)
{
    const uint32_t value = shf_card_value(id);
    if (shf_notation_of(id) == SHF_NUMBERS) {
        snprintf(name->text, sizeof name->text, "%u", value);
    } else if (shf_notation_of(id) == SHF_PLAYING && value < SHF_FIRST_JOKER) {
        *name = (shf_card_name){{rank_letters[value % SHF_RANKS], suit_letters[value / SHF_RANKS]}};
    } else {
        *name = (shf_card_name){"joker"};
    }
}
