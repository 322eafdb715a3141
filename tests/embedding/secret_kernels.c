/* Valgrind cannot run AVX-512, so MemorySanitizer makes the same check on the kernels alone.
 *
 * It does not carry poison into the high half of a product, except for x86-64's own 16-bit
 * instruction. So a batch's rows, which hold nothing but secrets, are poisoned again at each draw.
 * The portable kernel's narrow keys come out clean, and only Valgrind checks their sort. */
#include <sanitizer/msan_interface.h>

#include "plain.h"
#include "platform/cpu.h"
#include "sample/kernel.h"

enum {
    MOST_CARDS = 104
};

static _Alignas(SHF_WIDEST_ROW) uint8_t rows[2000 * SHF_WIDEST_ROW];
static uint16_t decks[SHF_BLOCK_DECKS * MOST_CARDS];
static shelf_rng source = {.origin = SHF_FROM_SEED};
static size_t poisoned_bytes;
static size_t rejections;

/* These stand in for the library, which needs a libsodium built with the sanitizer. */
bool shf_reveal_rejection(uint32_t flags)
{
    __msan_unpoison(&flags, sizeof flags);
    __msan_poison(rows, poisoned_bytes);
    rejections += flags != 0;
    return flags != 0;
}

void shf_rng_open(shelf_rng *rng, uint64_t stream)
{
    rng->stream = stream;
}

uint32_t shf_rng_accepted_word(shelf_rng *rng, uint32_t bound, uint32_t threshold)
{
    (void)bound;
    return rng->key[0] + threshold;
}

static void deal_block(const shf_kernel *kernel, uint32_t cards, uint16_t labels)
{
    static _Alignas(SHF_WIDEST_ROW) uint8_t random[MOST_CARDS * SHF_WORD_BYTES + SHF_SPARE_RANDOM];
    shf_word words[MOST_CARDS];
    shf_digits digits[MOST_CARDS];
    for (uint32_t i = 0; i < cards; i++) {
        words[i] = (shf_word){1, labels, 1 << 24};
        digits[i] = (shf_digits){labels, 1, true};
    }
    const shf_block_plan plan = {cards, cards, words, digits, labels, true, false, 7};
    __msan_unpoison(decks, sizeof decks);
    __msan_poison(random, sizeof random);
    if (kernel->fill_secure != NULL) {
        kernel->fill_secure(random, (size_t)cards * SHF_WORD_BYTES, source.key, cards);
    }
    kernel->redraw(random, &plan, &source, 0);
    kernel->deal_block(decks, random, &plan, rows);
    CHECK(__msan_test_shadow(decks, sizeof *decks) == 0 ||
          (kernel == &shf_kernel_portable && labels << plan.card_bits <= 1 << 16));
}

/* Two stages of a fair machine. */
static void deal_batch(const shf_kernel *kernel, uint32_t cards, uint32_t labels)
{
    const shf_stage stage = {.labelling = SHF_LABELS_OF_MACHINE,
                             .bounds = {shf_bound_of(labels)},
                             .labels = labels,
                             .alternating = true};
    const shf_batch_plan plan = {cards, 7, 2 * MOST_CARDS, 0, 2, (shf_stage[]){stage, stage}};
    poisoned_bytes = shf_batch_rows(&plan) * 2 * kernel->lanes;
    CHECK(poisoned_bytes <= sizeof rows);
    __msan_unpoison(decks, sizeof decks);
    CHECK(kernel->deal_batch(decks, &plan, &source, cards, rows));
    CHECK(__msan_test_shadow(decks, sizeof *decks) == 0);
}

int main(void)
{
    const shf_kernel *kernels[] = {&shf_kernel_portable, &shf_kernel_avx2, NULL,
                                   &shf_kernel_avx512};
    __msan_poison(source.key, sizeof source.key);
    for (shelf_kernel kernel = 0; kernel < COUNT(kernels); kernel++) {
        const bool present = kernels[kernel] != NULL && shf_cpu_has(kernel);
        for (uint32_t cards = 2; present && cards <= MOST_CARDS; cards++) {
            deal_block(kernels[kernel], cards, 20);
            deal_block(kernels[kernel], cards, 8000);
            deal_batch(kernels[kernel], cards, 4);
            deal_batch(kernels[kernel], cards, 160000);
            deal_batch(kernels[kernel], cards, 1280000000);
        }
        printf("kernel %d %s\n", kernel, present ? "checked" : "absent");
    }
    CHECK(rejections > 0);
    return 0;
}
