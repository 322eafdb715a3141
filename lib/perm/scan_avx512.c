/* perm/scan.h on AVX-512. A deck of up to 64 cards fits one register, a card to a byte, and one
 * comparison with the next card gives a bit for each descent.
 *
 * n cards are a valid deck exactly when each of 1 to n occurs an odd number of times. Those
 * parities are products of bit matrices over GF(2), for which GFNI has an instruction. */
#include <immintrin.h>

#include "perm/scan.h"

typedef uint8_t bytes __attribute__((vector_size(64)));

static inline uint64_t low_bits(uint32_t count)
{
    return UINT64_MAX >> (64 - count);
}

/* Bytes past the deck are 0. A card over 255 becomes 255 or 0, which are both out of range. */
static inline __m512i load_deck(const uint16_t *deck, uint64_t in_deck)
{
    const __m512i first = _mm512_maskz_loadu_epi16((__mmask32)in_deck, deck);
    const __m512i second = _mm512_maskz_loadu_epi16((__mmask32)(in_deck >> 32), deck + 32);
    return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7),
                                    _mm512_packus_epi16(first, second));
}

/* Card c is the cell (c / 8, c % 8) of an 8 by 8 matrix of bits. For each group of eight cards, the
 * sum of their cells modulo 2 is one matrix product. This is the sum over all the groups. */
static inline uint64_t card_parities(__m512i deck, uint64_t present, bytes ramp)
{
    const __m512i identity = _mm512_set1_epi64((int64_t)0x8040201008040201);
    const __m512i row_bits = _mm512_permutexvar_epi8((__m512i)(ramp / 8), identity);
    const __m512i rows = _mm512_maskz_permutexvar_epi8(present, deck, row_bits);
    const __m512i columns = _mm512_permutexvar_epi8(deck, identity);
    const __m512i sums =
        _mm512_gf2p8affine_epi64_epi8(_mm512_gf2p8affine_epi64_epi8(identity, rows, 0),
                                      _mm512_gf2p8affine_epi64_epi8(identity, columns, 0), 0);
    const __m256i half = _mm512_castsi512_si256(sums) ^ _mm512_extracti64x4_epi64(sums, 1);
    const __m128i quarter = _mm256_castsi256_si128(half) ^ _mm256_extracti128_si256(half, 1);
    return (uint64_t)_mm_cvtsi128_si64(quarter ^ _mm_unpackhi_epi64(quarter, quarter));
}

size_t shf_scan_avx512(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                       shf_scan_options wanted)
{
    if (cards < 3 || cards > 64) {
        return 0;
    }
    const bytes ramp = (bytes)_mm512_set1_epi64(0x0706050403020100) +
                       (bytes)(_mm512_setr_epi64(0, 1, 2, 3, 4, 5, 6, 7) * 0x0808080808080808);
    const uint64_t in_deck = low_bits(cards);
    const uint64_t places = low_bits(cards - 1 - wanted.valleys);
    const uint64_t valley_mask = wanted.valleys ? UINT64_MAX : 0;
    /* The parities that a valid deck has. */
    const uint64_t valid = card_parities((__m512i)ramp, in_deck, ramp);

    for (size_t i = 0; i < count; i++, decks += cards) {
        const __m512i deck = load_deck(decks, in_deck);
        if (wanted.check) {
            const __m512i from_zero = (__m512i)((bytes)deck - 1);
            const uint64_t in_range = _mm512_cmplt_epu8_mask(from_zero, _mm512_set1_epi8(64));
            if (card_parities(from_zero, in_range, ramp) != valid) {
                return i;
            }
        }
        if (values != NULL) {
            const __m512i next = _mm512_permutexvar_epi8((__m512i)(ramp + 1), deck);
            values[i] = shf_count_steps(_mm512_cmpgt_epu8_mask(deck, next), places, valley_mask);
        }
    }
    return count;
}
