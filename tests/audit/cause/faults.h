/* Logs with known faults, and with faults that have no name. They share no code with the library's
 * own simulations. The measurement of how often causes are named uses them too. */
#ifndef FAULTS_H
#define FAULTS_H

#include "shelf.h"

enum {
    MOST_FAULTY_CARDS = 256
};

/* What a shuffler knows besides its deck. */
typedef struct dealing {
    uint64_t random;
    uint32_t cards;
    uint32_t setting;
    size_t number;          /* of this deck, from 0 */
    const uint16_t *log;    /* the decks so far */
    const uint16_t *secret; /* a fair order, which stays the same through the log */
} dealing;

typedef struct fault {
    const char *name;
    const char *cause; /* the right name, or NULL if there is none */
    void (*shuffle)(uint16_t *deck, dealing *deal);
    uint32_t setting;
    uint32_t decks; /* of 52 cards, at which it is measured */
    bool has_mirrors;
    /* 1 if each deck goes in as the last came out, and 2 for two packs by turns. Then
     * "not-resorted" is right as well, and must come first. */
    uint32_t packs;
} fault;

extern const fault faults[];
extern const size_t fault_count;

const fault *fault_named(const char *name);

/* The seed also chooses the mirror image, by its last three bits. */
void deal_faulty_log(uint16_t *decks, const fault *flaw, uint32_t cards, size_t count,
                     uint64_t seed);

bool is_rightly_named(const shelf_report *report, const fault *flaw);
bool is_wrongly_named(const shelf_report *report, const fault *flaw);

#endif
