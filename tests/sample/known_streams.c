/* Seeded streams are part of the ABI. These digests are of the decks that each kind of pass
 * dealt in the first release that had it, and on both sides of each limit in the definition of the
 * streams. */
#include "support.h"

SUITE(known_streams);

static const struct {
    const char *recipe;
    uint32_t cards;
    uint64_t digest;
} streams[] = {
    {"u", 512, UINT64_C(0xe0f1699ef428f573)},
    {"u", 513, UINT64_C(0x79a848d129b347f9)},
    {"s10", 4096, UINT64_C(0xb9835020b361b89b)},
    {"s10", 4097, UINT64_C(0xf89167deeff5b923)},
    {"r65535", 52, UINT64_C(0xb7a90b3517a7428b)},
    {"r65536", 52, UINT64_C(0x1dfe735f22520925)},
    {"r2*31", 52, UINT64_C(0x1dfe735f22520925)},
    {"r2*32", 52, UINT64_C(0x31b1635794733b8b)},
    {"r2*7", 52, UINT64_C(0x56c6049aeda17583)},
    {"~s3 ~l2", 52, UINT64_C(0x8eaf6ef5e696e8b3)},
    {"~++- ~s2", 52, UINT64_C(0x703d0442625a9a91)},
    {"s2 ++-", 52, UINT64_C(0x80da4bccef7fc961)},
    {"++-+--", 52, UINT64_C(0xa0992c2059013e37)},
    {"-+-", 52, UINT64_C(0x5063ce60009c877d)},
    {"s3?", 52, UINT64_C(0x5fbc02c2c28f8043)},
    {"s3@1/3", 52, UINT64_C(0x6e59262be0c78c61)},
    {"s3:1,5,2", 52, UINT64_C(0x54560724c5aee35b)},
    {"~s3@2/5:1,0,2?", 52, UINT64_C(0x1eb2bed984d432bb)},
    {"cut", 52, UINT64_C(0xa415682553580055)},
    {"r2*2 s10 cut", 52, UINT64_C(0x37c06a34b5d65c4f)},
    {"s10 u cut", 52, UINT64_C(0xa19f277cee90c617)},
    {"t5", 52, UINT64_C(0x445a5dfec7078643)},
    {"t1024", 52, UINT64_C(0xa38e0a2c3a3b87c1)},
    {"o@1/6", 52, UINT64_C(0x19bee66488cf9ff3)},
    {"o@1000000000/6000000001", 52, UINT64_C(0xd2ea9503b9441125)},
    {"k@2/5", 52, UINT64_C(0x46cb813da8b99b45)},
    {"~k@2/5", 52, UINT64_C(0x96ec1cd8dd3d4669)},
    {"r2*2 t5 r2 cut", 52, UINT64_C(0x24fc0c645abd8b43)},
    {"f*3", 52, UINT64_C(0xb908ca4e469cb27d)},
    {"~f*3", 52, UINT64_C(0x0cbc07ddc54e5873)},
};

/* FNV-1a of the first four decks. */
static uint64_t digest_of(const char *recipe, uint32_t cards)
{
    const uint16_t *decks =
        deal_decks(sampler_for(recipe, cards, seeded(SHELF_GENERATOR_SECURE, 2013)), 4);
    uint64_t digest = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < (size_t)4 * cards; i++) {
        digest = (digest ^ decks[i]) * UINT64_C(0x100000001b3);
    }
    return digest;
}

Test(known_streams, are_those_of_the_first_release)
{
    for (size_t i = 0; i < COUNT(streams); i++) {
        const uint64_t digest = digest_of(streams[i].recipe, streams[i].cards);
        cr_expect_eq(digest, streams[i].digest, "%s, %u cards: %016llx", streams[i].recipe,
                     streams[i].cards, (unsigned long long)digest);
    }
}

Test(known_streams, depend_only_on_the_ratios_of_weights)
{
    /* A sum past 2^32 would take two words a draw, were it not reduced. */
    cr_assert_eq(digest_of("s3:10000000000,50000000000,20000000000", 52),
                 digest_of("s3:1,5,2", 52));
    cr_assert_eq(digest_of("s3@10000000000/30000000000", 52), digest_of("s3@1/3", 52));
    cr_assert_eq(digest_of("o@10000000000/30000000000", 52), digest_of("o@1/3", 52));
    cr_assert_eq(digest_of("k@2/4*7", 52), digest_of("r2*7", 52));
}
