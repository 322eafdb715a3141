#include "input/parse.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_QUOTED = 40,
    LONGEST_REAL = 127,
    USUAL_STRIP_PACKETS = 5
};

#define REFUSE(fault, ...) (snprintf((fault)->text, sizeof(fault)->text, __VA_ARGS__), false)

/* A quotation that is cut must not end inside a UTF-8 character. */
static int quoted_size(span piece)
{
    size_t size = piece.size < MOST_QUOTED ? piece.size : MOST_QUOTED;
    while (size > 0 && size < piece.size && ((unsigned char)piece.text[size] & 0xC0) == 0x80) {
        size--;
    }
    return (int)size;
}

/* The arguments of a "%.*s". */
#define QUOTED(piece) quoted_size(piece), (piece).text ? (piece).text : ""

span span_of(const char *text)
{
    return (span){text, text == NULL ? 0 : strlen(text)};
}

static bool is_one_of(char character, const char *set)
{
    return character != '\0' && strchr(set, character) != NULL;
}

static bool has_only(span text, const char *set)
{
    for (size_t i = 0; i < text.size; i++) {
        if (!is_one_of(text.text[i], set)) {
            return false;
        }
    }
    return true;
}

static bool is_digits(span text)
{
    return text.size > 0 && has_only(text, "0123456789");
}

bool is_word(span text, const char *word)
{
    return text.size == strlen(word) && text.size > 0 && memcmp(text.text, word, text.size) == 0;
}

static span after(span text, size_t count)
{
    return (span){text.text + count, text.size - count};
}

static span trimmed(span text)
{
    while (text.size > 0 && text.text[0] == ' ') {
        text = after(text, 1);
    }
    while (text.size > 0 && text.text[text.size - 1] == ' ') {
        text.size--;
    }
    return text;
}

/* Takes what lies before the first separator. With no separator, the text of `rest` becomes NULL.
 */
static span take(span *rest, const char *separators)
{
    span head = {rest->text, 0};
    while (head.size < rest->size && !is_one_of(rest->text[head.size], separators)) {
        head.size++;
    }
    *rest = head.size < rest->size ? after(*rest, head.size + 1) : (span){NULL, 0};
    return trimmed(head);
}

static bool multiply(uint64_t *product, uint64_t factor)
{
    const bool fits = factor == 0 || *product <= UINT64_MAX / factor;
    *product *= factor;
    return fits;
}

static bool append_digits(uint64_t *value, span digits)
{
    for (size_t i = 0; i < digits.size; i++) {
        const uint64_t digit = (uint64_t)(digits.text[i] - '0');
        if (!multiply(value, 10) || *value > UINT64_MAX - digit) {
            return false;
        }
        *value += digit;
    }
    return true;
}

/* The greatest common divisor, or 1 for two zeros. */
static uint64_t common_factor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a == 0 ? 1 : a;
}

bool parse_whole(parse_fault *fault, uint64_t *value, span text, uint64_t least, uint64_t most)
{
    *value = 0;
    if (!is_digits(text) || !append_digits(value, text) || *value < least || *value > most) {
        return REFUSE(fault, "'%.*s' is not a whole number from %" PRIu64 " to %" PRIu64,
                      QUOTED(text), least, most);
    }
    return true;
}

bool parse_seed(parse_fault *fault, uint8_t seed[SHELF_MAX_SEED_BYTES], span text)
{
    const bool hex = text.size > 2 && text.text[0] == '0' && is_one_of(text.text[1], "xX");
    const span digits = hex ? after(text, 2) : text;
    if (hex ? !has_only(digits, "0123456789abcdefABCDEF") : !is_digits(digits)) {
        return REFUSE(fault, "'%.*s' is not a whole number, in decimal or in hexadecimal after 0x",
                      QUOTED(text));
    }
    memset(seed, 0, SHELF_MAX_SEED_BYTES);
    for (size_t i = 0; i < digits.size; i++) {
        const unsigned digit = (unsigned char)digits.text[i];
        unsigned carry = digit <= '9' ? digit - '0' : (digit | ('a' - 'A')) - 'a' + 10;
        for (size_t byte = 0; byte < SHELF_MAX_SEED_BYTES; byte++) {
            carry += seed[byte] * (hex ? 16U : 10U);
            seed[byte] = (uint8_t)carry;
            carry >>= 8;
        }
        if (carry != 0) {
            return REFUSE(fault, "a seed has at most %d bits", 8 * SHELF_MAX_SEED_BYTES);
        }
    }
    return true;
}

/* The digits of `whole` and then of `decimals`, times ten to the power. */
typedef struct decimal {
    span whole;
    span decimals;
    int64_t power;
} decimal;

static bool split_decimal(decimal *parts, span text)
{
    const bool percent = text.size > 0 && text.text[text.size - 1] == '%';
    span exponent = {text.text, text.size - percent};
    parts->decimals = take(&exponent, "eE");
    parts->whole = take(&parts->decimals, ".");
    if (parts->whole.size + parts->decimals.size == 0 || !has_only(text, "0123456789.eE+-%") ||
        !has_only(parts->whole, "0123456789") || !has_only(parts->decimals, "0123456789")) {
        return false;
    }
    while (parts->decimals.size > 0 && parts->decimals.text[parts->decimals.size - 1] == '0') {
        parts->decimals.size--;
    }
    parts->power = (percent ? -2 : 0) - (int64_t)parts->decimals.size;
    if (exponent.text == NULL) {
        return true;
    }
    const bool has_sign = exponent.size > 0 && is_one_of(exponent.text[0], "+-");
    parse_fault unused;
    uint64_t size = 0;
    const bool understood = parse_whole(&unused, &size, after(exponent, has_sign), 0, 9999);
    if (understood) {
        parts->power += exponent.text[0] == '-' ? -(int64_t)size : (int64_t)size;
    }
    return understood;
}

static bool decimal_fits(rational *value, decimal parts)
{
    *value = (rational){0, 1};
    bool fits = append_digits(&value->numerator, parts.whole) &&
                append_digits(&value->numerator, parts.decimals);
    for (int64_t i = 0; fits && i < llabs(parts.power); i++) {
        fits = multiply(parts.power > 0 ? &value->numerator : &value->denominator, 10);
    }
    return fits;
}

bool parse_rational(parse_fault *fault, rational *value, span text)
{
    span below = text;
    const span above = take(&below, "/");
    decimal parts;
    if (below.text != NULL ? !is_digits(above) || !is_digits(below)
                           : !split_decimal(&parts, text)) {
        return REFUSE(fault, "'%.*s' is not a number from 0 up, such as 0.55 or 11/20",
                      QUOTED(text));
    }
    *value = (rational){0, 0};
    const bool fits = below.text == NULL ? decimal_fits(value, parts)
                                         : append_digits(&value->numerator, above) &&
                                               append_digits(&value->denominator, below);
    if (!fits) {
        return REFUSE(fault, "'%.*s' has too many digits for a fraction of 64-bit numbers",
                      QUOTED(text));
    }
    if (value->denominator == 0) {
        return REFUSE(fault, "'%.*s' divides by zero", QUOTED(text));
    }
    const uint64_t factor = common_factor(value->numerator, value->denominator);
    *value = (rational){value->numerator / factor, value->denominator / factor};
    return true;
}

bool parse_real(parse_fault *fault, double *value, span text)
{
    decimal parts;
    if (text.size > LONGEST_REAL || !split_decimal(&parts, text)) {
        rational exact;
        const bool understood = parse_rational(fault, &exact, text);
        *value = understood ? (double)exact.numerator / (double)exact.denominator : 0;
        return understood;
    }
    /* With no decimal point, strtod reads this alike in every locale. */
    char plain[2 * LONGEST_REAL];
    snprintf(plain, sizeof plain, "0%.*s%.*se%" PRId64, (int)parts.whole.size, parts.whole.text,
             (int)parts.decimals.size, parts.decimals.size > 0 ? parts.decimals.text : "",
             parts.power);
    *value = strtod(plain, NULL);
    const bool zero = has_only(parts.whole, "0") && parts.decimals.size == 0;
    return zero || isnormal(*value) ||
           REFUSE(fault, "'%.*s' is outside the range from 1e-307 to 1e308", QUOTED(text));
}

bool parse_weights(parse_fault *fault, uint64_t weights[SHELF_MAX_WEIGHTS], size_t *count,
                   span text)
{
    uint64_t denominator = 1;
    *count = 0;
    do {
        rational weight;
        if (*count == SHELF_MAX_WEIGHTS) {
            return REFUSE(fault, "there can be at most %d weights", SHELF_MAX_WEIGHTS);
        }
        if (!parse_rational(fault, &weight, take(&text, ","))) {
            return false;
        }
        const uint64_t growth = weight.denominator / common_factor(denominator, weight.denominator);
        bool fits = multiply(&denominator, growth) &&
                    multiply(&weight.numerator, denominator / weight.denominator);
        for (size_t i = 0; fits && i < *count; i++) {
            fits = multiply(&weights[i], growth);
        }
        if (!fits) {
            return REFUSE(fault, "over their common denominator the weights pass 64 bits");
        }
        weights[(*count)++] = weight.numerator;
    } while (text.text != NULL);

    uint64_t factor = 0;
    for (size_t i = 0; i < *count; i++) {
        factor = weights[i] == 0 ? factor : common_factor(factor, weights[i]);
    }
    for (size_t i = 0; i < *count && factor > 1; i++) {
        weights[i] /= factor;
    }
    return true;
}

bool parse_deck(parse_fault *fault, uint16_t deck[SHELF_MAX_CARDS], uint32_t *cards, span text)
{
    *cards = 0;
    while (text.text != NULL) {
        const span word = take(&text, ", \t\r\n");
        uint64_t card = 0;
        if (word.size == 0) {
            continue;
        }
        if (*cards == SHELF_MAX_CARDS) {
            return REFUSE(fault, "a deck has at most %d cards", SHELF_MAX_CARDS);
        }
        if (!parse_whole(fault, &card, word, 1, SHELF_MAX_CARDS)) {
            return REFUSE(fault, "'%.*s' is not a card: a deck of n cards has the numbers 1 to n",
                          QUOTED(word));
        }
        deck[(*cards)++] = (uint16_t)card;
    }
    return *cards > 0 || REFUSE(fault, "the deck has no cards");
}

static bool parse_count(parse_fault *fault, uint32_t *count, span text, uint32_t most)
{
    uint64_t value = 0;
    const bool understood = parse_whole(fault, &value, text, 1, most);
    *count = (uint32_t)value;
    return understood;
}

bool parse_hands(parse_fault *fault, uint32_t hands[SHELF_MAX_CARDS], size_t *count, uint32_t *held,
                 span text)
{
    *count = 0;
    *held = 0;
    do {
        uint32_t size = 0;
        if (!parse_count(fault, &size, take(&text, ","), SHELF_MAX_CARDS)) {
            return false;
        }
        if (size > SHELF_MAX_CARDS - *held) {
            return REFUSE(fault, "the hands can hold at most %d cards", SHELF_MAX_CARDS);
        }
        *held += size;
        hands[(*count)++] = size;
    } while (text.text != NULL);
    return true;
}

static bool check_value(parse_fault *fault, span name, span value, bool wanted)
{
    return (value.text != NULL) == wanted ||
           REFUSE(fault, "'%.*s' %s value", QUOTED(name), wanted ? "needs a" : "takes no");
}

bool parse_chance(parse_fault *fault, rational *chance, span text)
{
    return parse_rational(fault, chance, text) &&
           (chance->numerator <= chance->denominator ||
            REFUSE(fault, "'%.*s' is not a chance from 0 to 1", QUOTED(text)));
}

bool parse_step_kind(parse_fault *fault, step *made, span name, span value)
{
    static const char *const names[] = {
        [STEP_SHELVES] = "shelves", [STEP_LAZY] = "lazy",         [STEP_SIGNS] = "signs",
        [STEP_RIFFLES] = "riffles", [STEP_OVERHAND] = "overhand", [STEP_CLUMPY] = "clumpy",
        [STEP_STRIP] = "strip",     [STEP_UNIFORM] = "uniform",   [STEP_CUT] = "cut"};
    memset(made, 0, sizeof *made);
    made->count = 1;
    made->passes = 1;
    made->top_chance = (rational){1, 2};
    while (!is_word(name, names[made->kind])) {
        if (made->kind == STEP_CUT) {
            return REFUSE(fault,
                          "'%.*s' is no step; the steps are shelves:M, lazy:M, signs:X, "
                          "riffles:K, clumpy:S, strip:K, overhand:P, uniform and cut",
                          QUOTED(name));
        }
        made->kind++;
    }
    if (made->kind != STEP_STRIP && !check_value(fault, name, value, made->kind < STEP_STRIP)) {
        return false;
    }
    switch (made->kind) {
    case STEP_SHELVES:
    case STEP_LAZY:
        return parse_count(fault, &made->count, value, SHELF_MAX_SHELVES);
    case STEP_SIGNS:
        made->signs = value;
        return true;
    case STEP_RIFFLES:
        return parse_count(fault, &made->count, value, SHELF_MAX_PASSES);
    case STEP_OVERHAND:
    case STEP_CLUMPY:
        return parse_chance(fault, &made->chance, value);
    case STEP_STRIP:
        made->count = USUAL_STRIP_PACKETS;
        return value.text == NULL ||
               parse_count(fault, &made->count, value, SHELF_MAX_STRIP_PACKETS);
    default:
        return true;
    }
}

bool parse_step_setting(parse_fault *fault, step *made, span name, span value)
{
    enum {
        INVERSE,
        PASSES,
        TOP_CHANCE,
        WEIGHTS,
        UNLOAD,
        SETTINGS
    };
    static const char *const names[] = {"inverse", "passes", "top-chance", "shelf-weights",
                                        "unload"};
    unsigned setting = 0;
    while (setting < SETTINGS && !is_word(name, names[setting])) {
        setting++;
    }
    if (setting == SETTINGS) {
        return REFUSE(fault,
                      "'%.*s' is no setting; the settings are passes=K, inverse, top-chance=P, "
                      "shelf-weights=A,B,... and unload=order|random",
                      QUOTED(name));
    }
    if ((made->given & 1U << setting) != 0) {
        return REFUSE(fault, "'%s' is given twice", names[setting]);
    }
    if (setting >= TOP_CHANCE && made->kind != STEP_SHELVES) {
        return REFUSE(fault, "'%s' is only for shelves", names[setting]);
    }
    made->given |= 1U << setting;
    if (!check_value(fault, name, value, setting != INVERSE)) {
        return false;
    }

    switch (setting) {
    case INVERSE:
        made->inverse = true;
        return true;
    case PASSES:
        return parse_count(fault, &made->passes, value, SHELF_MAX_PASSES);
    case TOP_CHANCE:
        return parse_chance(fault, &made->top_chance, value);
    case WEIGHTS:
        return parse_weights(fault, made->weights, &made->weight_count, value);
    default:
        made->unloading = is_word(value, "random") ? SHELF_UNLOAD_AT_RANDOM : SHELF_UNLOAD_IN_ORDER;
        return is_word(value, "random") || is_word(value, "order") ||
               REFUSE(fault, "'%.*s' is neither order nor random", QUOTED(value));
    }
}

/* A step ends at a comma, unless a number follows, as it does in a list of weights. */
static span take_step(span *routine)
{
    span whole = *routine;
    span next;
    do {
        take(routine, ",");
        next = trimmed(*routine);
    } while (next.size > 0 && is_one_of(next.text[0], "0123456789.-"));
    whole.size -= routine->text == NULL ? 0 : routine->size + 1;
    return whole;
}

/* Whether what follows a step's name is its value, and no setting. A strip may have either. */
static bool has_value(span name, span rest)
{
    if (is_word(name, "strip")) {
        const span next = trimmed(rest);
        return rest.text != NULL && (next.size == 0 || next.text[0] < 'a' || next.text[0] > 'z');
    }
    return !is_word(name, "uniform") && !is_word(name, "cut");
}

bool parse_routine_step(parse_fault *fault, step *made, span *routine)
{
    span rest = take_step(routine);
    const span name = take(&rest, ":");
    if (!parse_step_kind(fault, made, name,
                         has_value(name, rest) ? take(&rest, ":") : span_of(NULL))) {
        return false;
    }
    while (rest.text != NULL) {
        span value = take(&rest, ":");
        const span setting = take(&value, "=");
        if (!parse_step_setting(fault, made, setting, value)) {
            return false;
        }
    }
    return true;
}
