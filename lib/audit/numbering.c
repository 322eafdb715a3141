#include "audit/numbering.h"

#include <string.h>

#include "audit/hash.h"
#include "base/memory.h"

shelf_status shf_numbering_open(shelf_ctx *ctx, shf_numbering *numbering, uint32_t cards,
                                uint64_t seed)
{
    *numbering = (shf_numbering){
        .next = shf_alloc(ctx, 2 * (size_t)cards + 1, sizeof(uint32_t)),
        .numbered = shf_alloc(ctx, cards, sizeof(uint16_t)),
        .random = seed,
    };
    if (numbering->next == NULL || numbering->numbered == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    numbering->unused = numbering->next + cards + 1;
    return shf_card_set_new(ctx, &numbering->start, NULL, cards);
}

void shf_numbering_close(shf_numbering *numbering)
{
    shf_wipe_and_free(numbering->start);
    shf_wipe_and_free(numbering->next);
    shf_wipe_and_free(numbering->numbered);
    *numbering = (shf_numbering){0};
}

void shf_numbering_set_start(shf_numbering *numbering, const uint16_t *start)
{
    shf_card_set_load(numbering->start, start);
    numbering->new_start = true;
}

bool shf_numbering_has_start(const shf_numbering *numbering, const uint16_t *start)
{
    uint32_t differences = 0;
    for (size_t i = 0; i < numbering->start->cards; i++) {
        differences |= numbering->start->order[i] ^ start[i];
    }
    return differences == 0;
}

shelf_status shf_numbering_check(shelf_ctx *ctx, shf_numbering *numbering, const uint16_t *faces,
                                 const char *what)
{
    return shf_card_set_check(ctx, numbering->start, numbering->next, faces, what);
}

/* A Fisher-Yates shuffle of the positions of each kind, one step for each copy that comes out. */
static void number_copies(shf_numbering *numbering, const uint16_t *faces)
{
    const shf_card_set *start = numbering->start;
    uint32_t *unused = numbering->unused;
    memcpy(numbering->next + 1, start->ends, start->cards * sizeof *start->ends);
    memcpy(unused, start->places, start->cards * sizeof *unused);
    for (uint32_t i = 0; i < start->cards; i++) {
        const uint32_t first = numbering->next[faces[i]]++;
        const uint32_t choice =
            first + shf_hash_below(&numbering->random, start->ends[faces[i]] - first);
        numbering->numbered[i] = (uint16_t)unused[choice];
        unused[choice] = unused[first];
    }
}

shf_observation shf_number_cards(shf_numbering *numbering, const uint16_t *faces)
{
    const shf_card_set *start = numbering->start;
    if (!shf_card_set_has_copies(start)) {
        for (size_t i = 0; i < start->cards; i++) {
            numbering->numbered[i] = (uint16_t)*shf_card_set_places(start, faces[i]);
        }
        return (shf_observation){.deck = numbering->numbered};
    }
    numbering->random = shf_hash_word(numbering->random, shf_hash_deck(faces, start->cards));
    number_copies(numbering, faces);
    const bool new_start = numbering->new_start;
    numbering->new_start = false;
    return (shf_observation){.deck = numbering->numbered,
                             .faces = faces,
                             .start = start,
                             .random = &numbering->random,
                             .new_start = new_start};
}
