/* The command's parsers stay inside their text, and give either a sound value or a reason. */
#include "input/parse.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

typedef struct results {
    bool was_clean; /* a reason quotes the text, and must not spoil it */
    parse_fault fault;
    uint16_t deck[SHELF_MAX_CARDS];
    uint32_t hands[SHELF_MAX_CARDS];
    step made;
} results;

static bool is_understood(results *got, bool parsed)
{
    HOLDS(parsed || (got->fault.text[0] != '\0' && (is_clean(got->fault.text) || !got->was_clean)));
    got->fault.text[0] = '\0';
    return parsed;
}

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static void try_numbers(results *got, span text)
{
    uint64_t whole = 0;
    uint8_t seed[SHELF_MAX_SEED_BYTES];
    rational exact = {0, 1};
    double real = 0;
    const bool is_whole = is_understood(got, parse_whole(&got->fault, &whole, text, 1, UINT32_MAX));
    const bool is_exact = is_understood(got, parse_rational(&got->fault, &exact, text));
    const bool is_real = is_understood(got, parse_real(&got->fault, &real, text));
    is_understood(got, parse_seed(&got->fault, seed, text));

    HOLDS(!is_whole || (whole >= 1 && whole <= UINT32_MAX));
    HOLDS(!is_whole || !is_exact || (exact.numerator == whole && exact.denominator == 1));
    HOLDS(!is_real || real >= 0);
    if (is_exact) {
        HOLDS(exact.denominator > 0 && common_divisor(exact.numerator, exact.denominator) == 1);
        HOLDS(is_real &&
              fabs((double)exact.numerator / (double)exact.denominator - real) <= 1e-12 * real);
    }
}

static void try_lists(results *got, span text)
{
    size_t count = 0;
    uint32_t cards = 0;
    if (is_understood(got, parse_weights(&got->fault, got->made.weights, &count, text))) {
        uint64_t divisor = 0;
        for (size_t i = 0; i < count; i++) {
            divisor = common_divisor(divisor, got->made.weights[i]);
        }
        HOLDS(count >= 1 && count <= SHELF_MAX_WEIGHTS && divisor <= 1);
    }
    if (is_understood(got, parse_deck(&got->fault, got->deck, &cards, text))) {
        HOLDS(cards <= (text.size + 1) / 2);
    }
    if (is_understood(got, parse_hands(&got->fault, got->hands, &count, &cards, text))) {
        uint64_t held = 0;
        for (size_t i = 0; i < count; i++) {
            HOLDS(got->hands[i] > 0);
            held += got->hands[i];
        }
        HOLDS(count >= 1 && held == cards && cards <= SHELF_MAX_CARDS);
    }
}

static void try_routine(results *got, span routine)
{
    for (size_t steps = 0, size = routine.size; routine.text != NULL; steps++) {
        HOLDS(steps <= size);
        if (!is_understood(got, parse_routine_step(&got->fault, &got->made, &routine))) {
            return;
        }
        HOLDS(got->made.weight_count <= SHELF_MAX_WEIGHTS);
        HOLDS(got->made.count >= 1 && got->made.chance.numerator <= got->made.chance.denominator);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* With no NUL after it, so that a read past the end is caught. */
    const span text = {(const char *)data, strnlen((const char *)data, size)};
    static results storage; /* too large to allocate for each input */
    results *got = &storage;
    char *string = as_string(data, size);
    got->was_clean = is_clean(string);
    free(string);
    try_numbers(got, text);
    try_lists(got, text);
    try_routine(got, text);
    return 0;
}
