/* What the strip and the overhand shuffle share. Both cut the deck into packets and stack them in
 * reverse order, and they differ only in the law of the sizes. The inverse of that rearrangement
 * has the same sizes in reverse, so a pass whose sizes are as likely either way is its own inverse
 * in law. */
#ifndef SHF_MODEL_PACKETS_H
#define SHF_MODEL_PACKETS_H

#include "number/arith.h"

/* packets[i] numbers the packet of the card at position i: neighbours with the same number share a
 * packet. The numbers are below 2^48, and are overwritten. */
void shf_reverse_packets(uint16_t *deck, uint64_t *packets, uint32_t cards);

/* The size of the packet that starts at position `start` of a deck that was sorted before the pass,
 * or 0 if no packets could give what lies there. Every packet above `start` must have been found.
 * The order fixes its packets, since the deck rises inside each and falls between them. */
uint32_t shf_packet_at(const uint16_t *deck, uint32_t cards, uint32_t start);

/* On entry matrix[above * cards + below], for above + below < cards, is the weight with which some
 * packet has `above` cards over it and `below` under it. Makes that the position matrix. */
void shf_matrix_from_packets(const shf_arith *arith, shf_scalar *matrix, size_t cards);

#endif
