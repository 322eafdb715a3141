/* Chooses the kernel for a batch. The portable code finishes whatever the kernel leaves. */
#include "perm/scan.h"

#include "base/check.h"
#include "perm/measures.h"
#include "platform/cpu.h"

size_t shf_scan_decks(uint64_t *values, const uint16_t *decks, uint32_t cards, size_t count,
                      shf_scan_options wanted, shelf_kernel kernel)
{
    size_t done = 0;
#ifdef __x86_64__
    if (kernel == SHELF_KERNEL_AVX512 && shf_cpu_has_vbmi_and_gfni()) {
        done = shf_scan_avx512(values, decks, cards, count, wanted);
    }
    if (done == 0 && shf_kernel_has_avx2(kernel)) {
        done = shf_scan_avx2(values, decks, cards, count, wanted);
    }
#endif
    (void)kernel;
    for (; done < count; done++) {
        const uint16_t *deck = decks + done * cards;
        if (wanted.check && !shf_is_deck(deck, cards)) {
            break;
        }
        if (values != NULL) {
            values[done] = wanted.valleys ? shf_valleys(deck, cards) : shf_descents(deck, cards);
        }
    }
    return done;
}

shelf_status shf_check_decks(shelf_ctx *ctx, uint64_t *valleys, const uint16_t *decks,
                             uint32_t cards, size_t count, size_t first)
{
    const shf_scan_options wanted = {.check = true, .valleys = true};
    const size_t valid = shf_scan_decks(valleys, decks, cards, count, wanted, ctx->kernel);
    if (valid == count) {
        return SHELF_OK;
    }
    const shelf_status status = shf_check_deck(ctx, decks + valid * cards, cards);
    return SHF_FAIL(ctx, status, "deck %zu: %s", first + valid + 1, ctx->message);
}
