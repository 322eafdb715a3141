#include "rng/vendor.h"

#include <sodium.h>
#include <string.h>

/* Whether the last 24 bytes of two reads repeat those up to 64 bytes before them. A sound generator
 * does that with chance at most 64 / 2^192 = 2^-186. */
static bool is_stuck(const uint8_t *two_reads)
{
    const size_t window = 24;
    const uint8_t *last = two_reads + 2 * (size_t)SHF_VENDOR_READ - window;
    for (size_t period = 1; period <= SHF_VENDOR_READ; period++) {
        if (memcmp(last, last - period, window) == 0) {
            return true;
        }
    }
    return false;
}

/* Bytes are used only once the read after them has passed, since a generator can stick halfway
 * through a read. */
const char *shf_vendor_read(uint8_t *bytes, shf_vendor *vendor)
{
    uint8_t reads[2 * SHF_VENDOR_READ] = {0};
    const char *problem = NULL;
    if (vendor->has_ahead) {
        memcpy(reads, vendor->ahead, SHF_VENDOR_READ);
    }
    if ((!vendor->has_ahead && vendor->random(vendor->state, reads, SHF_VENDOR_READ) != 0) ||
        vendor->random(vendor->state, reads + SHF_VENDOR_READ, SHF_VENDOR_READ) != 0) {
        problem = "the generator's callback failed";
    } else if (is_stuck(reads)) {
        problem = "the generator is stuck on one value";
    }
    memcpy(bytes, reads, SHF_VENDOR_READ);
    memcpy(vendor->ahead, reads + SHF_VENDOR_READ, SHF_VENDOR_READ);
    vendor->has_ahead = problem == NULL;
    sodium_memzero(reads, sizeof reads);
    return problem;
}
