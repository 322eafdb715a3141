/* Deals a block of decks from one stage, as "Blocks" in docs/architecture.md defines it.
 *
 * A 32-bit word w gives several cards their digits at once, by the batched form of Lemire's
 * multiply-and-reject method. With b the product of their radices, floor(w b / 2^32) is uniform
 * below b provided that w b mod 2^32 >= 2^32 mod b, and its digits in those radices are then
 * independent and uniform. A word that fails the condition is drawn again. */
#include "sample/block.h"

#include "base/memory.h"
#include "perm/measures.h"

enum {
    MOST_SORTED_CARDS = 4096,
    MOST_UNIFORM_CARDS = 512,
    /* A word takes another card only while it is rejected at most once in 512 draws. */
    HIGHEST_THRESHOLD = 1 << 23
};

struct shf_block_dealer {
    const shf_kernel *kernel;
    shf_block_plan plan;
    bool inverts;
    uint8_t *memory; /* holds the three below */
    shf_rejections *rejected;
    uint8_t *random;
    void *rows;
};

bool shf_deals_in_blocks(const shf_pass *pass, uint32_t cards)
{
    if (pass->kind != SHF_PASS_MACHINE) {
        return pass->kind == SHF_PASS_UNIFORM && cards <= MOST_UNIFORM_CARDS;
    }
    return !shf_pass_is_biased(pass) && pass->places == NULL && pass->labels <= UINT16_MAX &&
           cards <= MOST_SORTED_CARDS;
}

static const shf_kernel *kernel_for(shelf_kernel kernel)
{
#if defined(__x86_64__)
    if (kernel == SHELF_KERNEL_AVX512) {
        return &shf_kernel_avx512;
    }
    return kernel == SHELF_KERNEL_AVX2 ? &shf_kernel_avx2 : &shf_kernel_portable;
#elif defined(SHF_HAVE_NEON)
    return kernel == SHELF_KERNEL_NEON ? &shf_kernel_neon : &shf_kernel_portable;
#else
    (void)kernel;
    return &shf_kernel_portable;
#endif
}

/* Gives each word as many cards as it can take, in order. */
static void pack_words(shf_block_plan *plan)
{
    shf_word *word = NULL;
    for (uint32_t card = 0; card < plan->cards; card++) {
        const uint32_t radix = plan->labels == 0 ? card + 1 : plan->labels;
        uint32_t product = 0;
        if (word == NULL || __builtin_mul_overflow(word->product, radix, &product) ||
            shf_rejection_threshold(product) > HIGHEST_THRESHOLD) {
            word = &plan->words[plan->word_count++];
            product = radix;
        }
        *word = (shf_word){word->cards + 1, product, shf_rejection_threshold(product)};
    }
}

static shelf_status set_up(shelf_ctx *ctx, shf_block_dealer *dealer)
{
    shf_block_plan *plan = &dealer->plan;
    while (1U << plan->index_bits < plan->cards) {
        plan->index_bits++;
    }
    plan->words = shf_alloc(ctx, plan->cards, sizeof *plan->words);
    if (plan->words == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    pack_words(plan);

    const size_t random_size = (size_t)plan->word_count * SHF_WORD_BYTES;
    const size_t rows_size = 2 * ((size_t)plan->cards + SHF_SPARE_ROWS) * SHF_WIDEST_ROW;
    const size_t rejected_size = plan->word_count * sizeof *dealer->rejected;
    dealer->memory = shf_alloc(ctx, SHF_WIDEST_ROW + random_size + rows_size + rejected_size, 1);
    if (dealer->memory == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    dealer->random = dealer->memory + (0 - (uintptr_t)dealer->memory) % SHF_WIDEST_ROW;
    dealer->rows = dealer->random + random_size;
    dealer->rejected = (void *)(dealer->random + random_size + rows_size);
    return SHELF_OK;
}

shelf_status shf_block_dealer_new(shelf_ctx *ctx, shf_block_dealer **dealer, const shf_pass *pass,
                                  uint32_t cards, shelf_kernel kernel)
{
    shf_block_dealer *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->kernel = kernel_for(kernel);
    made->inverts = pass->forward;
    made->plan = (shf_block_plan){
        .cards = cards,
        .labels = (uint16_t)(pass->kind == SHF_PASS_UNIFORM ? 0 : pass->labels),
        .alternating = !pass->pattern.constant,
        .starts_minus = pass->pattern.starts_minus,
    };
    const shelf_status status = set_up(ctx, made);
    if (status != SHELF_OK) {
        shf_block_dealer_free(made);
        return status;
    }
    *dealer = made;
    return SHELF_OK;
}

void shf_block_dealer_free(shf_block_dealer *dealer)
{
    if (dealer != NULL) {
        shf_free(dealer->plan.words);
        shf_wipe_and_free(dealer->memory);
        shf_free(dealer);
    }
}

/* Replaces this word in each deck that rejected it. Rejections are rare, so decks are looked at
 * a group at a time. */
static void redraw_word(uint8_t *random, const shf_word *word, const uint16_t *rejected,
                        shelf_rng *source)
{
    const size_t group = 16;
    uint16_t *low = (uint16_t *)(void *)random;
    uint16_t *high = low + SHF_BLOCK_DECKS;
    for (size_t first = 0; first < SHF_BLOCK_DECKS; first += group) {
        uint16_t any = 0;
        for (size_t i = 0; i < group; i++) {
            any |= rejected[first + i];
        }
        const size_t end = shf_reveal_rejection(any) ? first + group : first;
        for (size_t deck = first; deck < end; deck++) {
            if (shf_reveal_rejection(rejected[deck])) {
                const uint32_t fresh =
                    shf_rng_accepted_word(source, word->product, word->threshold);
                low[deck] = (uint16_t)fresh;
                high[deck] = (uint16_t)(fresh >> 16);
            }
        }
    }
}

void shf_deal_block(uint16_t *decks, shf_block_dealer *dealer, shelf_rng *source, uint64_t index)
{
    const shf_block_plan *plan = &dealer->plan;
    const size_t size = (size_t)plan->word_count * SHF_WORD_BYTES;
    const uint64_t stream = shf_stream_number(index, SHF_STREAM_BLOCK);
    if (source->is_fast) {
        dealer->kernel->fill(dealer->random, size, &source->fast_key, stream);
    } else {
        shf_chacha(dealer->random, size, source->key, stream, 0);
    }

    if (shf_reveal_rejection(dealer->kernel->screen(dealer->rejected, dealer->random, plan))) {
        shf_rng_open(source, shf_stream_number(index, SHF_STREAM_REDRAWS));
        for (size_t w = 0; w < plan->word_count; w++) {
            if (shf_reveal_rejection(dealer->rejected[w].any)) {
                redraw_word(dealer->random + w * SHF_WORD_BYTES, &plan->words[w],
                            dealer->rejected[w].decks, source);
            }
        }
    }
    dealer->kernel->deal(decks, dealer->random, plan, dealer->rows);

    for (size_t i = 0; dealer->inverts && i < SHF_BLOCK_DECKS; i++) {
        uint16_t *deck = decks + i * plan->cards;
        shf_invert(deck, memcpy(dealer->rows, deck, plan->cards * sizeof *deck), plan->cards);
    }
}
