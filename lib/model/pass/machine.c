/* A machine (Description 1 of the paper): each card draws a label independently, and the cards are
 * sorted by label, keeping their order under a + and reversing it under a -. A forward pass applies
 * the inverse of that rearrangement.
 *
 * Its exact methods work on a whole run of machines at once, so they are in prob, law and bounds
 * and not in this descriptor. Its parameters are its `weight_sums` or its `places`, if any. */
#include "model/pass/machine.h"

#include <stdio.h>

#include "base/memory.h"
#include "model/pass/deck.h"

enum {
    WORDS_SIZE = 192,
    MOST_SIGNS_SHOWN = 40
};

/* By Theorem 4.1 the sequence is second*first: a copy of `first` for each sign of `second`,
 * reversed and negated for a -. That leaves an alternating sequence of even length as it is. */
shf_pattern shf_pattern_then(shf_pattern first, shf_pattern second)
{
    const bool unchanged_by_minus = first.alternating && first.even;
    shf_pattern both = {
        .constant = first.constant && second.constant,
        .alternating = unchanged_by_minus || (first.alternating && second.alternating),
        .even = first.even || second.even,
    };
    both.starts_minus = (both.constant || both.alternating) &&
                        first.starts_minus != (second.starts_minus && !unchanged_by_minus);
    return both;
}

static bool is_fair_machine(const shf_pass *pass)
{
    return pass->kind == SHF_PASS_MACHINE && !shf_pass_is_biased(pass);
}

bool shf_merge_machines(shf_pass *first, const shf_pass *second)
{
    if (!is_fair_machine(first) || !is_fair_machine(second) || first->forward != second->forward ||
        (uint64_t)first->labels * second->labels > SHF_LABEL_LIMIT) {
        return false;
    }
    const shf_pattern pattern = second->forward ? shf_pattern_then(second->pattern, first->pattern)
                                                : shf_pattern_then(first->pattern, second->pattern);
    if (!pattern.constant && !pattern.alternating) {
        return false;
    }
    first->pattern = pattern;
    first->labels *= second->labels;
    first->places = NULL;
    shf_pass_set_parameters(first, NULL, 0);
    return true;
}

static uint32_t draw_shelf(shelf_rng *rng, const shf_pass *pass)
{
    const uint32_t shelves = pass->labels / 2;
    if (pass->weight_sums == NULL) {
        return (uint32_t)shf_rng_below(rng, shelves);
    }
    const uint64_t point = shf_rng_below(rng, pass->weight_sums[shelves - 1]);
    /* A binary search for the first running sum above the point. */
    uint32_t shelf = 0;
    for (uint32_t span = shelves; span > 1; span -= span / 2) {
        shelf += pass->weight_sums[shelf + span / 2 - 1] <= point ? span / 2 : 0;
    }
    return shelf;
}

uint32_t shf_draw_label(shelf_rng *rng, const shf_pass *pass)
{
    if (!shf_pass_is_biased(pass)) {
        return (uint32_t)shf_rng_below(rng, pass->labels);
    }
    const uint32_t shelf = draw_shelf(rng, pass);
    return 2 * shelf + (shf_rng_below(rng, pass->top + pass->bottom) >= pass->top);
}

/* Gives each shelf a random place in the stack, by changing the labels in the keys. */
static void restack_shelves(uint64_t *keys, uint32_t cards, uint32_t shelves, shelf_rng *rng)
{
    uint16_t places[SHELF_MAX_WEIGHTS];
    shf_sorted_deck(places, shelves);
    shf_fisher_yates(places, shelves, rng);
    const int shelf_shift =
        33; /* the label starts at bit 32, and is twice the shelf plus the side */
    for (uint32_t i = 0; i < cards; i++) {
        const uint64_t shelf = keys[i] >> shelf_shift;
        keys[i] ^= (shelf ^ places[shelf]) << shelf_shift;
    }
}

static shelf_status deal(uint16_t *deck, const shf_pass *pass, const shf_dealing *dealing)
{
    const uint32_t cards = dealing->cards;
    shelf_rng *rng = dealing->rng;
    uint64_t *keys = dealing->scratch;
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t label = shf_draw_label(rng, pass);
        keys[i] = shf_sort_key(label, shf_pass_is_minus(pass, label), i,
                               pass->forward ? (uint16_t)i : deck[i]);
    }
    if (!shf_pass_is_one_machine(pass)) {
        restack_shelves(keys, cards, pass->labels / 2, rng);
    }
    if (pass->forward) {
        shf_scatter_keys(deck, keys, cards);
    } else {
        shf_stack_keys(deck, keys, cards);
    }
    return SHELF_OK;
}

static void name_shelves(char *words, const shf_pass *pass)
{
    char chance[WORDS_SIZE / 3] = "";
    if (pass->top != pass->bottom) {
        snprintf(chance, sizeof chance, " with top chance %llu/%llu", (unsigned long long)pass->top,
                 (unsigned long long)pass->top + pass->bottom);
    }
    snprintf(words, WORDS_SIZE, "%u %s%s%s%s%s", pass->labels / 2,
             pass->pattern.even ? "" : "lazy ", pass->weight_sums != NULL ? "unequal " : "",
             pass->labels / 2 == 1 ? "shelf" : "shelves", chance,
             pass->random_unloading ? " unloaded at random" : "");
}

static void name_machine(char *words, const shf_pass *pass)
{
    if (pass->pattern.alternating && !pass->pattern.starts_minus && pass->labels > 1) {
        name_shelves(words, pass);
    } else if (pass->labels > MOST_SIGNS_SHOWN) {
        snprintf(words, WORDS_SIZE, "a machine of %u signs", pass->labels);
    } else {
        char signs[MOST_SIGNS_SHOWN + 1] = "";
        for (uint32_t label = 0; label < pass->labels; label++) {
            signs[label] = shf_pass_is_minus(pass, label) ? '-' : '+';
        }
        snprintf(words, WORDS_SIZE, "the machine %s", signs);
    }
}

static char *describe(shelf_ctx *ctx, const shf_pass *pass, uint32_t times)
{
    const char *plural = times == 1 ? "" : "s";
    char words[WORDS_SIZE] = "";
    if (pass->forward && pass->pattern.constant && !pass->pattern.starts_minus) {
        if (pass->labels != 2) {
            snprintf(words, sizeof words, " of %u packet%s", pass->labels,
                     pass->labels == 1 ? "" : "s");
        }
        return shf_format(ctx, "%u riffle%s%s", times, plural, words);
    }
    name_machine(words, pass);
    const char *inverse = pass->forward ? "the inverse of " : "";
    if (times == 1) {
        return shf_format(ctx, "%s%s", inverse, words);
    }
    return shf_format(ctx, "%u passes of %s%s", times, inverse, words);
}

static bool equal(const shf_pass *a, const shf_pass *b)
{
    return a->labels == b->labels && a->random_unloading == b->random_unloading &&
           a->top == b->top && a->bottom == b->bottom &&
           memcmp(&a->pattern, &b->pattern, sizeof a->pattern) == 0;
}

static void copy(shf_pass *pass)
{
    pass->weight_sums = pass->weight_sums != NULL ? pass->parameters : NULL;
    pass->places = pass->places != NULL ? pass->parameters : NULL;
}

const shf_pass_descriptor shf_machine_descriptor = {
    .deal = deal,
    .describe = describe,
    .labelling = SHF_LABELS_OF_MACHINE,
    .invert = shf_invert_by_direction,
    .equal = equal,
    .copy = copy,
};
