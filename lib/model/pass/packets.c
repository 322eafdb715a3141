/* Packets stacked in reverse order, and their position matrix.
 *
 * A packet with a cards above it and b below moves each of its cards down by b - a. The packets
 * that move cards by the same amount are nested: (a - 1, b - 1) is (a, b) with one more card at
 * each end. So if W(a, b) is the weight of a packet, the card at a moves to b with weight
 *
 *     M[a][b] = W(a, b) + M[a - 1][b - 1],   for a + b < n, with positions counted from 0.
 *
 * The same packets carry the bottom card of (a, b), so M[n - 1 - b][n - 1 - a] = M[a][b], which
 * gives the other half. */
#include "model/pass/packets.h"

void shf_reverse_packets(uint16_t *deck, uint64_t *packets, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        packets[i] = packets[i] << 16 | deck[i];
    }
    for (uint32_t start = 0, end = 0; start < cards; start = end) {
        while (end < cards && packets[end] >> 16 == packets[start] >> 16) {
            end++;
        }
        for (uint32_t i = start; i < end; i++) {
            deck[cards - end + i - start] = (uint16_t)packets[i];
        }
    }
}

uint32_t shf_packet_at(const uint16_t *deck, uint32_t cards, uint32_t start)
{
    uint32_t end = start + 1;
    while (end < cards && deck[end] == deck[end - 1] + 1) {
        end++;
    }
    /* The packets above hold the `start` highest cards, so this one must end with the next. */
    return deck[end - 1] == cards - start ? end - start : 0;
}

void shf_matrix_from_packets(const shf_arith *arith, shf_scalar *matrix, size_t cards)
{
    for (size_t above = 0; above < cards; above++) {
        for (size_t below = 0; above + below < cards; below++) {
            shf_scalar *entry = &matrix[above * cards + below];
            if (above > 0 && below > 0) {
                arith->add(entry, entry, entry - cards - 1);
            }
            arith->set(&matrix[(cards - 1 - below) * cards + cards - 1 - above], entry);
        }
    }
}
