/* The eight mirror images of a shuffle. Code gives the inverse if it sends each card to a place
 * and does not fetch a card for each place, the reverse if it deals from the end of its array, and
 * the complement if it fills the array backwards. Reversed and complemented together is the same
 * loop run from the other end. */
#ifndef SHF_AUDIT_CAUSE_MIRROR_H
#define SHF_AUDIT_CAUSE_MIRROR_H

#include <stdbool.h>
#include <stdint.h>

/* They apply in this order. */
enum {
    SHF_INVERSE = 1,
    SHF_REVERSED = 2,
    SHF_COMPLEMENTED = 4,
    SHF_MIRRORS = 8
};

/* `source` is the deck or, if the mirror asks for that, its inverse. */
static inline void shf_reflect(uint16_t *image, const uint16_t *source, uint32_t cards,
                               unsigned mirror)
{
    for (uint32_t i = 0; i < cards; i++) {
        const uint32_t card = source[(mirror & SHF_REVERSED) != 0 ? cards - 1 - i : i];
        image[i] = (uint16_t)((mirror & SHF_COMPLEMENTED) != 0 ? cards + 1 - card : card);
    }
}

/* Inverting exchanges places with cards, and so reversing with complementing. */
static inline unsigned shf_opposite_mirror(unsigned mirror)
{
    const unsigned both = SHF_REVERSED | SHF_COMPLEMENTED;
    const bool has_one = (mirror & both) != 0 && (mirror & both) != both;
    return (mirror & SHF_INVERSE) != 0 && has_one ? mirror ^ both : mirror;
}

#endif
