/* The command's parsers. They allocate nothing, print nothing, and depend on nothing else in it.
 * Each returns whether it understood all of its text, and if not says why in `fault`. */
#ifndef PARSE_H
#define PARSE_H

#include <shelf.h>

/* A piece of text, which need not end in a NUL. */
typedef struct span {
    const char *text;
    size_t size;
} span;

typedef struct parse_fault {
    char text[240];
} parse_fault;

/* In lowest terms. */
typedef struct rational {
    uint64_t numerator;
    uint64_t denominator;
} rational;

typedef enum step_kind {
    STEP_SHELVES,
    STEP_LAZY,
    STEP_SIGNS,
    STEP_RIFFLES,
    STEP_OVERHAND,
    STEP_CLUMPY,
    STEP_STRIP,
    STEP_UNIFORM,
    STEP_CUT
} step_kind;

/* One step of a routine, or the shuffler that the options of a command line describe. */
typedef struct step {
    step_kind kind;
    uint32_t count;  /* of shelves, riffles or a strip's packets */
    rational chance; /* of an overhand shuffle's break, or that a clumpy riffle stays */
    span signs;
    uint32_t passes;
    bool inverse;
    shelf_unloading unloading;
    rational top_chance;
    size_t weight_count;
    uint64_t weights[SHELF_MAX_WEIGHTS];
    unsigned given; /* a bit for each setting that was read */
} step;

span span_of(const char *text);
bool is_word(span text, const char *word);

bool parse_whole(parse_fault *fault, uint64_t *value, span text, uint64_t least, uint64_t most);

/* Decimal, or hexadecimal after 0x, as a little-endian integer of up to 256 bits. */
bool parse_seed(parse_fault *fault, uint8_t seed[SHELF_MAX_SEED_BYTES], span text);

/* "11/20", "0.55", "55%" and "5.5e-1" are the same number. None is negative. */
bool parse_rational(parse_fault *fault, rational *value, span text);

/* The same forms, rounded, so that "1e-40" is in range. */
bool parse_real(parse_fault *fault, double *value, span text);

/* Rationals with commas between them, as the least whole numbers in the same proportions. */
bool parse_weights(parse_fault *fault, uint64_t weights[SHELF_MAX_WEIGHTS], size_t *count,
                   span text);

/* Numbers with spaces or commas between them. The library checks that they make a deck. */
bool parse_deck(parse_fault *fault, uint16_t deck[SHELF_MAX_CARDS], uint32_t *cards, span text);

/* Sizes of hands with commas between them, and how many cards they hold in all. */
bool parse_hands(parse_fault *fault, uint32_t hands[SHELF_MAX_CARDS], size_t *count, uint32_t *held,
                 span text);

/* A rational from 0 to 1. */
bool parse_chance(parse_fault *fault, rational *chance, span text);

/* Starts a step from a name such as "shelves" and its value. A missing value has NULL text. */
bool parse_step_kind(parse_fault *fault, step *made, span name, span value);

/* Adds a setting such as "top-chance" to a step. */
bool parse_step_setting(parse_fault *fault, step *made, span name, span value);

/* Takes the first step off a routine such as "riffles:2,shelves:3:shelf-weights=1,2,1,cut". After
 * the last step the routine's text is NULL. */
bool parse_routine_step(parse_fault *fault, step *made, span *routine);

#endif
