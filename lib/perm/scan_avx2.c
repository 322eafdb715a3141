/* perm/scan.h on AVX2. Comparing the deck with itself, one card along, gives a bit for each
 * descent, 64 at a time. A valley needs two bits, so these windows overlap by one. */
#include <immintrin.h>

#include "perm/scan.h"

enum {
    WINDOW = 64 /* steps that are compared at once */
};

static inline __m256i load(const uint16_t *cards)
{
    return _mm256_loadu_si256((const void *)cards);
}

/* Windows run past the end of a deck and into the next, so the last decks are left out. */
static size_t decks_clear_of_end(uint32_t cards, size_t count, size_t beyond)
{
    const size_t left_out = (beyond + cards - 1) / cards;
    return count > left_out ? count - left_out : 0;
}

/* Bit i is set if the deck falls from cards[i]. */
static inline uint64_t falls_in_32(const uint16_t *cards)
{
    const __m256i first = _mm256_cmpgt_epi16(load(cards), load(cards + 1));
    const __m256i second = _mm256_cmpgt_epi16(load(cards + 16), load(cards + 17));
    const __m256i bytes = _mm256_permute4x64_epi64(_mm256_packs_epi16(first, second), 0xd8);
    return (uint32_t)_mm256_movemask_epi8(bytes);
}

static inline uint64_t count_in_window(const uint16_t *cards, uint64_t wanted, uint64_t valley_mask)
{
    return shf_count_steps(falls_in_32(cards) | falls_in_32(cards + 32) << 32, wanted, valley_mask);
}

static size_t count_steps(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                          bool valleys)
{
    if (cards < 3 || cards > INT16_MAX) {
        return 0;
    }
    const size_t done = decks_clear_of_end(cards, count, WINDOW);
    const size_t places = cards - 1 - valleys;
    const size_t stride = WINDOW - 1;
    const size_t last = (places - 1) / stride * stride;
    const uint64_t in_last = (UINT64_C(1) << (places - last)) - 1;
    const uint64_t valley_mask = valleys ? UINT64_MAX : 0;

    for (size_t i = 0; i < done; i++, decks += cards) {
        uint64_t found = count_in_window(decks + last, in_last, valley_mask);
        for (size_t at = 0; at < last; at += stride) {
            found += count_in_window(decks + at, UINT64_MAX >> 1, valley_mask);
        }
        values[i] = found;
    }
    return done;
}

/* Each card sets its bit of a 64-bit word, and the deck is valid if they set the right ones. A card
 * that is out of range sets none. */
static size_t count_valid(const uint16_t *decks, uint32_t cards, size_t count)
{
    const size_t group = 8;
    if (cards < group || cards > 64) {
        return 0;
    }
    const uint64_t wanted = UINT64_MAX >> (64 - cards);
    const __m256i one = _mm256_set1_epi32(1);
    const __m256i second_half = _mm256_set1_epi32(33);
    for (size_t i = 0; i < count; i++, decks += cards) {
        __m256i low = _mm256_setzero_si256();
        __m256i high = _mm256_setzero_si256();
        for (size_t next = 0; next < cards; next += group) {
            const uint16_t *from = decks + SHF_MIN(next, cards - group);
            const __m256i some = _mm256_cvtepu16_epi32(_mm_loadu_si128((const void *)from));
            low |= _mm256_sllv_epi32(one, _mm256_sub_epi32(some, one));
            high |= _mm256_sllv_epi32(one, _mm256_sub_epi32(some, second_half));
        }
        const __m256i both = _mm256_unpacklo_epi32(low, high) | _mm256_unpackhi_epi32(low, high);
        const __m128i half = _mm256_castsi256_si128(both) | _mm256_extracti128_si256(both, 1);
        if ((uint64_t)_mm_cvtsi128_si64(half | _mm_unpackhi_epi64(half, half)) != wanted) {
            return i;
        }
    }
    return count;
}

size_t shf_scan_avx2(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                     shf_scan_options wanted)
{
    const size_t valid = wanted.check ? count_valid(decks, cards, count) : count;
    return values == NULL ? valid : count_steps(values, decks, cards, valid, wanted.valleys);
}
