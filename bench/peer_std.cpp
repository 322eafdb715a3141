#include <algorithm>
#include <random>

#include "peers.h"

void deal_by_std_shuffle(void *state)
{
    static std::mt19937_64 generator{std::random_device{}()};
    const batch job = *static_cast<batch *>(state);
    for (size_t i = 0; i < job.count; i++) {
        uint16_t *deck = job.decks + i * job.cards;
        std::shuffle(deck, deck + job.cards, generator);
    }
}
