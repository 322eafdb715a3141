#include "output/bins.h"

#include <math.h>

/* How many values at one end hold no more than `tail` of the histogram. */
static size_t thin_values(const double *heights, size_t size, bool from_top, double tail)
{
    double total = 0;
    for (size_t i = 0; i < size; i++) {
        total += heights[i];
    }
    size_t count = 0;
    for (double held = 0; count + 1 < size; count++) {
        held += heights[from_top ? size - 1 - count : count];
        if (held > tail * total) {
            break;
        }
    }
    return count;
}

static size_t thin_in_both(const double *const *both, size_t size, bool from_top, double tail)
{
    const size_t own = thin_values(both[0], size, from_top, tail);
    const size_t other = thin_values(both[1], size, from_top, tail);
    return own < other ? own : other;
}

bins make_bins(session *run, const double *own, const double *other, size_t size, size_t most,
               double tail)
{
    const double *const both[2] = {own, other};
    const size_t first = thin_in_both(both, size, false, tail);
    const size_t end = size - thin_in_both(both, size, true, tail);
    const size_t values = end > first ? end - first : 1;
    bins made = {.first = first, .width = (values + most - 1) / most};
    made.count = (values + made.width - 1) / made.width;

    for (size_t side = 0; side < 2; side++) {
        made.heights[side] = allocate(run, made.count, sizeof(double));
        for (size_t i = 0; i < made.count * made.width && first + i < size; i++) {
            made.heights[side][i / made.width] += both[side][first + i];
            made.tallest = fmax(made.tallest, made.heights[side][i / made.width]);
        }
    }
    return made;
}
