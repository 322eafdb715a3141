/* Valgrind cannot run AVX-512, so MemorySanitizer makes the same check on the kernels alone. */
#include <sanitizer/msan_interface.h>

#include "plain.h"
#include "platform/cpu.h"
#include "sample/kernel.h"

enum {
    MOST_CARDS = 104
};

static void deal_poisoned(const shf_kernel *kernel, uint32_t cards, uint16_t labels)
{
    static _Alignas(SHF_WIDEST_ROW) uint8_t random[MOST_CARDS * SHF_WORD_BYTES];
    static _Alignas(SHF_WIDEST_ROW)
        uint8_t rows[2 * (MOST_CARDS + SHF_SPARE_ROWS) * SHF_WIDEST_ROW];
    static shf_rejections rejected[MOST_CARDS];
    static uint16_t decks[SHF_BLOCK_DECKS * MOST_CARDS];
    shf_word words[MOST_CARDS];
    for (uint32_t i = 0; i < cards; i++) {
        words[i] = (shf_word){1, labels, 16};
    }
    const shf_block_plan plan = {cards, cards, words, labels, true, false, 7};
    __msan_unpoison(decks, sizeof decks);
    __msan_poison(random, sizeof random);
    kernel->screen(rejected, random, &plan);
    kernel->deal(decks, random, &plan, rows);
    CHECK(__msan_test_shadow(decks, sizeof *decks) == 0);
}

int main(void)
{
    const shf_kernel *kernels[] = {&shf_kernel_portable, &shf_kernel_avx2, NULL,
                                   &shf_kernel_avx512};
    for (shelf_kernel kernel = 0; kernel < COUNT(kernels); kernel++) {
        for (uint32_t cards = 2; shf_cpu_has(kernel) && cards <= MOST_CARDS; cards++) {
            deal_poisoned(kernels[kernel], cards, 20);
            deal_poisoned(kernels[kernel], cards, 8000);
        }
        printf("kernel %d %s\n", kernel, shf_cpu_has(kernel) ? "checked" : "absent");
    }
    return 0;
}
