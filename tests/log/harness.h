/* Writing logs of known decks, and reading them back. All that is returned lasts until the test
 * ends. */
#ifndef HARNESS_H
#define HARNESS_H

#include "support.h"

typedef struct text {
    const char *bytes;
    size_t size;
} text;

__attribute__((format(printf, 1, 2))) const char *textf(const char *format, ...);
text load(const char *path);

/* Numbers are set if they are above 0, and -1 sets 0. */
typedef struct settings {
    const char *start;
    const char *encoding;
    int cards;
    int skip_lines;
    int skip_columns;
    bool chained;
    bool skip_bad;
    bool deals; /* has a deal callback */
    bool live;
    int shoe;
    shelf_distinction by;
    int dealt;
    uint32_t hands[4];
    const char *format_name;
    size_t window;
    const struct shf_log_format *format;
} settings;

typedef struct outcome {
    shelf_status status;
    const char *message;
    const char *remedies; /* "<cards=52><chained=>" */
    const char *lines;    /* on which the decks begin: " 1 2 4" */
    const char *names;    /* of the cards of the last deck: " QH 7S" */
    const char *decks;    /* "3 1 2\n" for each, or "2 1 1 from 1 1 2\n" for a shoe */
    const char *view;     /* of the deals, in words; they are listed in `decks` */
    const char *problems;
    const char *format;
    const char *starting_order;
} outcome;

/* Reads the files whole, and again a byte at a time, which must come to the same. No text may name
 * a flag, and each remedy for a single file must get past the refusal. */
outcome read_files(settings options, const text *files, size_t count);
outcome read_bytes(settings options, text file);
outcome read_log(settings options, const char *log);

#define WITH(...) ((settings){__VA_ARGS__})
#define PLAIN WITH(0)

/* The log must give these decks; or this status, with these words in its message or its
 * remedies. */
#define GIVES(options, log, decks) check_gives(__FILE__, __LINE__, options, log, decks)
#define REFUSES(options, log, status, words) \
    check_refuses(__FILE__, __LINE__, options, log, status, words)
outcome check_gives(const char *file, int line, settings options, const char *log,
                    const char *decks);
void check_refuses(const char *file, int line, settings options, const char *log,
                   shelf_status status, const char *words);

#define MENTIONS(whole, words) \
    CHECK(strstr(whole, words) != NULL, "\"%s\" lacks \"%s\"", whole, words)

/* The names of a deck's cards in the order that went in, with '/' between them. */
const char *numbers(const char *format, int first, int count);
const char *playing_cards(const char *ranks, const char *between, const char *suits);
#define FIFTY_TWO numbers("%d", 1, 52)
#define SHORT_RANKS "A/2/3/4/5/6/7/8/9/T/J/Q/K"
#define SHORT_NAMES playing_cards(SHORT_RANKS, "", "C/D/H/S")

/* The cards in order, or a fixed shuffle of them for each number from 1. */
const char *deck_of(const char *names, const char *separator, int number);

/* Shuffles 1 to `decks`, each written into `form` in place of '@'. There '$' is its number. */
const char *log_of(const char *form, const char *names, const char *separator, int decks);

/* What a reader gives for such a log, if its cards all differ. */
const char *expected(int cards, int decks);

/* A number below `bound`, from a generator whose state is a seed at first. */
int pick(uint64_t *random, int bound);

/* The text with the first `old` in it replaced. */
const char *replaced(const char *whole, const char *old, const char *fresh);

#endif
