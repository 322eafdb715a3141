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
    uint8_t *memory; /* holds the two below */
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

/* Splits each word of a machine into the longest runs of digits that fit 16 bits. */
static void split_words(shf_block_plan *plan)
{
    shf_digits *digits = plan->digits;
    for (uint32_t w = 0; plan->labels > 0 && w < plan->word_count; w++, digits++) {
        *digits = (shf_digits){plan->labels, 1, true};
        for (uint32_t card = 1; card < plan->words[w].cards; card++) {
            if ((uint32_t)digits->product * plan->labels > UINT16_MAX) {
                *++digits = (shf_digits){1, 0, false};
            }
            digits->product = (uint16_t)(digits->product * plan->labels);
            digits->cards++;
        }
    }
}

static shelf_status set_up(shelf_ctx *ctx, shf_block_dealer *dealer)
{
    shf_block_plan *plan = &dealer->plan;
    plan->words = shf_alloc(ctx, plan->cards, sizeof *plan->words);
    plan->digits = shf_alloc(ctx, plan->cards, sizeof *plan->digits);
    if (plan->words == NULL || plan->digits == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    pack_words(plan);
    split_words(plan);

    const size_t random_size = (size_t)plan->word_count * SHF_WORD_BYTES + SHF_SPARE_RANDOM;
    const size_t rows_size = 2 * ((size_t)plan->cards + SHF_SPARE_ROWS) * 2 * dealer->kernel->lanes;
    dealer->memory = shf_alloc(ctx, SHF_WIDEST_ROW + random_size + rows_size, 1);
    if (dealer->memory == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    dealer->random = shf_align_rows(dealer->memory);
    dealer->rows = dealer->random + random_size;
    return SHELF_OK;
}

shelf_status shf_block_dealer_new(shelf_ctx *ctx, shf_block_dealer **dealer, const shf_pass *pass,
                                  uint32_t cards, const shf_kernel *kernel)
{
    shf_block_dealer *made = shf_alloc(ctx, 1, sizeof *made);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->kernel = kernel;
    made->inverts = pass->forward;
    made->plan = (shf_block_plan){
        .cards = cards,
        .labels = (uint16_t)(pass->kind == SHF_PASS_UNIFORM ? 0 : pass->labels),
        .alternating = !pass->pattern.constant,
        .starts_minus = pass->pattern.starts_minus,
        .card_bits = shf_bits_for(cards + 1),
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
        shf_free(dealer->plan.digits);
        shf_wipe_and_free(dealer->memory);
        shf_free(dealer);
    }
}

void shf_deal_block(uint16_t *decks, shf_block_dealer *dealer, shelf_rng *source, uint64_t index)
{
    const shf_block_plan *plan = &dealer->plan;
    const size_t size = (size_t)plan->word_count * SHF_WORD_BYTES;
    const uint64_t stream = shf_stream_number(index, SHF_STREAM_BLOCK);
    if (source->is_fast) {
        dealer->kernel->fill_fast(dealer->random, size, &source->fast_key, stream);
    } else if (dealer->kernel->fill_secure != NULL) {
        dealer->kernel->fill_secure(dealer->random, size, source->key, stream);
        shf_wipe_kernel_stack();
    } else {
        shf_chacha(dealer->random, size, source->key, stream, 0);
    }

    dealer->kernel->redraw(dealer->random, plan, source, index);
    dealer->kernel->deal_block(decks, dealer->random, plan, dealer->rows);

    for (size_t i = 0; dealer->inverts && i < SHF_BLOCK_DECKS; i++) {
        uint16_t *deck = decks + i * plan->cards;
        shf_invert(deck, memcpy(dealer->rows, deck, plan->cards * sizeof *deck), plan->cards);
    }
}
