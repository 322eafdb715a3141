#include "perm/scan.h"

#include "base/check.h"
#include "perm/measures.h"

shelf_status shf_check_decks(shelf_ctx *ctx, const uint16_t *decks, uint32_t cards, size_t count,
                             size_t first)
{
    size_t done = 0;
#ifdef __x86_64__
    if (ctx->kernel == SHELF_KERNEL_AVX2) {
        done = shf_scan_sound_avx2(decks, cards, count);
    }
#endif
    for (; done < count; done++) {
        const shelf_status status = shf_check_deck(ctx, decks + done * cards, cards);
        if (status != SHELF_OK) {
            return SHF_FAIL(ctx, status, "deck %zu: %s", first + done + 1, ctx->message);
        }
    }
    return SHELF_OK;
}

static void scan_steps(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                       shelf_kernel kernel, bool valleys)
{
    size_t done = 0;
#ifdef __x86_64__
    if (kernel == SHELF_KERNEL_AVX2) {
        done = shf_scan_steps_avx2(values, decks, cards, count, valleys);
    }
#endif
    (void)kernel;
    for (; done < count; done++) {
        const uint16_t *deck = decks + done * cards;
        values[done] = valleys ? shf_valleys(deck, cards) : shf_descents(deck, cards);
    }
}

void shf_scan_valleys(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                      shelf_kernel kernel)
{
    scan_steps(values, decks, cards, count, kernel, true);
}

void shf_scan_descents(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                       shelf_kernel kernel)
{
    scan_steps(values, decks, cards, count, kernel, false);
}
