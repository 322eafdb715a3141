/* The seeded streams, worked out again from their definition in the manual. */
#include <sodium.h>
#include <stdlib.h>

#include "sample/kernel.h"
#include "support.h"

SUITE(stream);

enum {
    BLOCK = 128,
    STREAM_BYTES = 1 << 18
};

static uint64_t rotate(uint64_t value, int by)
{
    return value << by | value >> (64 - by);
}

static void chacha(void *bytes, size_t size, const uint8_t *key, uint64_t nonce)
{
    crypto_stream_chacha20(bytes, size, (const uint8_t *)&nonce, key);
}

static void read_stream(void *bytes, size_t size, shelf_generator generator, uint64_t seed,
                        uint64_t stream)
{
    uint8_t seed_key[32] = {0};
    uint8_t key[32];
    uint64_t fast_key[4][8];
    memcpy(seed_key, &seed, sizeof seed);
    chacha(key, sizeof key, seed_key, 0);
    if (generator == SHELF_GENERATOR_SECURE) {
        chacha(bytes, size, key, stream);
        return;
    }
    chacha(fast_key, sizeof fast_key, key, 0);
    for (size_t lane = 0; lane < 8; lane++) {
        uint64_t s[4];
        for (size_t i = 0; i < 4; i++) {
            uint64_t z = fast_key[i][lane] + (stream + 1) * 0x9e3779b97f4a7c15;
            z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
            z = (z ^ z >> 27) * 0x94d049bb133111eb;
            s[i] = z ^ z >> 31;
        }
        for (size_t at = 8 * lane; at < size; at += 64) {
            const uint64_t output = rotate(s[0] + s[3], 23) + s[0];
            const uint64_t next[4] = {s[0] ^ s[3] ^ s[1], s[1] ^ s[2] ^ s[0],
                                      s[2] ^ s[0] ^ s[1] << 17, rotate(s[3] ^ s[1], 45)};
            memcpy((uint8_t *)bytes + at, &output, sizeof output);
            memcpy(s, next, sizeof s);
        }
    }
}

static uint64_t waste(uint64_t product)
{
    return (UINT64_C(1) << 32) % product;
}

/* digits[deck * cards + card], for radices of `labels`, or 1, 2, 3... if that is 0. Returns how
 * many words were rejected. */
static size_t block_digits(uint32_t *digits, shelf_generator generator, uint64_t block,
                           uint32_t labels, uint32_t cards)
{
    static uint16_t halves[STREAM_BYTES / 2];
    uint32_t redraws[1024];
    size_t redrawn = 0;
    read_stream(halves, (size_t)cards * BLOCK * 4, generator, 7, 4 * block);
    read_stream(redraws, sizeof redraws, generator, 7, 4 * block + 1);

    const uint16_t *low = halves;
    for (uint32_t first = 0, end = 0; first < cards; first = end, low += (size_t)2 * BLOCK) {
        uint64_t product = 1;
        for (; end < cards; end++) {
            const uint64_t more = product * (labels == 0 ? end + 1 : labels);
            if (more > UINT32_MAX || waste(more) > 1 << 23) {
                break;
            }
            product = more;
        }
        for (size_t deck = 0; deck < BLOCK; deck++) {
            uint64_t word = low[deck] | (uint64_t)low[BLOCK + deck] << 16;
            while ((uint32_t)(word * product) < waste(product)) {
                word = redraws[redrawn++];
            }
            uint64_t value = word * product >> 32;
            for (uint32_t card = end; card-- > first;) {
                const uint32_t radix = labels == 0 ? card + 1 : labels;
                digits[deck * cards + card] = (uint32_t)(value % radix);
                value /= radix;
            }
        }
    }
    return redrawn;
}

/* The signs are those of the even labels and of the odd. */
static void deck_from_digits(uint16_t *deck, const uint32_t *digits, uint32_t labels,
                             const char *signs, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        uint32_t rank = labels == 0 ? digits[i] : 0;
        for (uint32_t j = 0; j < cards; j++) {
            if (labels == 0) {
                rank += j > i && digits[j] <= rank;
            } else {
                const bool earlier_in_packet = signs[digits[i] % 2] == '+' ? j < i : j > i;
                rank += digits[j] < digits[i] || (digits[j] == digits[i] && earlier_in_packet);
            }
        }
        deck[labels == 0 ? i : rank] = (uint16_t)((labels == 0 ? rank : i) + 1);
    }
}

static size_t check_recipe(shelf_generator generator, const char *recipe, uint32_t labels,
                           const char *signs, uint32_t cards)
{
    const uint64_t block = (UINT64_C(1) << 40) + cards;
    uint32_t *digits = keep(calloc((size_t)BLOCK * cards, sizeof *digits), free);
    uint16_t *wanted = keep(calloc((size_t)BLOCK * cards, sizeof *wanted), free);
    const size_t redrawn = block_digits(digits, generator, block, labels, cards);
    for (size_t deck = 0; deck < BLOCK; deck++) {
        deck_from_digits(wanted + deck * cards, digits + deck * cards, labels, signs, cards);
    }
    for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
        if (shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK) {
            shelf_sampler *sampler = sampler_for(recipe, cards, seeded(generator, 7));
            OK(shelf_sampler_seek(ctx, sampler, block * BLOCK));
            CHECK(memcmp(deal_decks(sampler, BLOCK), wanted, sizeof *wanted * BLOCK * cards) == 0,
                  "kernel %d, %s, %u cards", kernel, recipe, cards);
        }
    }
    return redrawn;
}

static size_t check_block(shelf_generator generator, uint32_t shelves, uint32_t cards)
{
    char recipe[16] = "u";
    if (shelves > 0) {
        snprintf(recipe, sizeof recipe, "s%u", shelves);
    }
    return check_recipe(generator, recipe, 2 * shelves, "+-", cards);
}

Test(stream, every_kernel_deals_the_blocks_that_the_definition_gives)
{
    static const uint32_t shelves[] = {0, 1, 10, 200, 512, 513, 4000, 32767};
    static const uint32_t larger[] = {104, 128, 129, 312, 416, 512};
    size_t redrawn = 0;
    for (size_t i = 0; i < COUNT(shelves); i++) {
        for (uint32_t cards = 1; cards <= 70; cards++) {
            redrawn += check_block((shelf_generator)((cards + i) % 2), shelves[i], cards);
        }
        redrawn += check_block(SHELF_GENERATOR_SECURE, shelves[i], larger[i % COUNT(larger)]);
    }
    cr_assert_gt(redrawn, 20, "the rejected words went untested");
}

/* On 63 cards, 1,024 labels are the last that share 16 bits with a card, or fewer from a -. */
Test(stream, blocks_follow_the_definition_for_each_pattern_of_signs)
{
    static const struct {
        const char *recipe;
        uint32_t labels;
        const char *signs;
    } machines[] = {
        {"+", 1, "++"},           {"-", 1, "--"},          {"-+-", 3, "-+"},
        {"l3", 7, "+-"},          {"-+ s255", 1020, "-+"}, {"-+ s256", 1024, "-+"},
        {"---", 3, "--"},         {"-- ++*9", 1024, "--"}, {"-- ++*8", 512, "--"},
        {"~r255", 255, "++"},     {"~r256", 256, "++"},    {"~r1024", 1024, "++"},
        {"~r65535", 65535, "++"},
    };
    static const uint32_t sizes[] = {1, 2, 9, 63, 64};
    for (size_t i = 0; i < COUNT(machines) * COUNT(sizes); i++) {
        const size_t row = i / COUNT(sizes);
        check_recipe(SHELF_GENERATOR_FAST, machines[row].recipe, machines[row].labels,
                     machines[row].signs, sizes[i % COUNT(sizes)]);
    }
}

Test(stream, every_kernel_deals_large_decks_as_the_portable_one_does)
{
    for (uint32_t cards = 71; cards <= 4096; cards += cards < 600 ? 1 : 437) {
        OK(shelf_ctx_set_kernel(ctx, SHELF_KERNEL_PORTABLE));
        const char *recipe = cards % 2 == 0 ? "s8" : "-+-";
        const uint16_t *wanted =
            deal_decks(sampler_for(recipe, cards, seeded(SHELF_GENERATOR_FAST, 1)), 33);
        for (shelf_kernel kernel = 1; kernel < 8; kernel++) {
            if (shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK) {
                const uint16_t *got =
                    deal_decks(sampler_for(recipe, cards, seeded(SHELF_GENERATOR_FAST, 1)), 33);
                CHECK(memcmp(got, wanted, sizeof *got * 33 * cards) == 0, "kernel %d, %u cards",
                      kernel, cards);
            }
        }
    }
}

Test(stream, a_deck_with_its_own_stream_follows_the_definition)
{
    const uint32_t labels = 160000;
    for (shelf_generator generator = 0; generator < 2; generator++) {
        uint32_t words[128];
        uint32_t digits[100];
        uint16_t wanted[100];
        read_stream(words, sizeof words, generator, 7, 4 * 5 + 2);
        for (size_t card = 0, used = 0; card < 100; used++) {
            digits[card] = (uint32_t)((uint64_t)words[used] * labels >> 32);
            card += (uint32_t)(words[used] * labels) >= (uint32_t)waste(labels);
        }
        deck_from_digits(wanted, digits, labels, "+-", 100);
        shelf_sampler *sampler = sampler_for("s10*4", 100, seeded(generator, 7));
        OK(shelf_sampler_seek(ctx, sampler, 5));
        cr_assert_arr_eq(deal_decks(sampler, 1), wanted, sizeof wanted);
    }
}

Test(stream, the_chacha20_of_each_kernel_is_that_of_libsodium)
{
    static _Alignas(SHF_WIDEST_ROW) uint8_t got[41 * SHF_WORD_BYTES + SHF_SPARE_RANDOM];
    static uint8_t wanted[sizeof got];
    for (shelf_kernel choice = 0; choice < 8; choice++) {
        if (shelf_ctx_set_kernel(ctx, choice) != SHELF_OK) {
            continue;
        }
        const shf_kernel *kernel = shf_kernel_for(choice);
        for (size_t words = 1; kernel->fill_secure != NULL && words <= 41; words++) {
            const uint64_t nonce = words * 0x9e3779b97f4a7c15;
            uint8_t key[32];
            read_stream(key, sizeof key, SHELF_GENERATOR_SECURE, words, 0);
            chacha(wanted, words * SHF_WORD_BYTES, key, nonce);
            kernel->fill_secure(got, words * SHF_WORD_BYTES, key, nonce);
            CHECK(memcmp(got, wanted, words * SHF_WORD_BYTES) == 0, "kernel %d", choice);
        }
    }
}

Test(stream, the_self_test_passes_on_every_kernel)
{
    for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
        if (shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK) {
            OK(shelf_self_test(ctx, seeded(SHELF_GENERATOR_SECURE, 1)));
        }
    }
}

/* Random bytes, except that the first bit of a word is set in just `set` of every 256 words. */
typedef struct lopsided {
    shelf_rng *source;
    size_t set;
    size_t given;
} lopsided;

static int give_lopsided(void *state, uint8_t *bytes, size_t size)
{
    lopsided *own = state;
    OK(shelf_rng_bytes(ctx, bytes, own->source, size));
    for (size_t i = 0; i < size; i++, own->given++) {
        if (own->given % 8 == 0) {
            bytes[i] = (uint8_t)((bytes[i] & 0xFE) | (own->given / 8 % 256 < own->set));
        }
    }
    return 0;
}

Test(stream, the_self_test_allows_a_bit_to_stray_by_80_in_256_and_no_more)
{
    static const size_t counts[] = {47, 48, 208, 209};
    static lopsided sources[COUNT(counts)];
    for (size_t i = 0; i < COUNT(counts); i++) {
        sources[i] = (lopsided){seeded(SHELF_GENERATOR_SECURE, i), counts[i], 0};
        shelf_rng *rng = from_callback(give_lopsided, &sources[i]);
        if (counts[i] == 48 || counts[i] == 208) {
            OK(shelf_self_test(ctx, rng));
        } else {
            FAILS(shelf_self_test(ctx, rng), SHELF_ERROR_RANDOM, "bit 0");
        }
    }
}
