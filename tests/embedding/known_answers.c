/* Pins every seeded stream, on every kernel that the CPU has. These digests are part of the ABI and
 * never change. tests/sample/stream.c holds the same streams to their definition. */
#include "plain.h"

static shelf_ctx *ctx;
static uint64_t digest;

/* FNV-1a, a number at a time. */
static void absorb(uint64_t value)
{
    digest = (digest ^ value) * UINT64_C(0x100000001b3);
}

static void absorb_cards(const uint16_t *cards, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        absorb(cards[i]);
    }
}

static void deal(const shelf_model *model, uint32_t cards, shelf_generator generator, size_t count)
{
    static uint16_t decks[SHELF_MAX_CARDS];
    shelf_sampler *sampler = seeded_sampler(ctx, model, cards, generator);
    OK(shelf_sampler_seek(ctx, sampler, (UINT64_C(1) << 59) - count % 3));
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    absorb_cards(decks, count * cards);
    shelf_sampler_free(sampler);
}

/* Every small deck, in batches that leave every remainder; and both sides of each size at which the
 * way of dealing changes. Frees the model. */
static void deal_every_size(shelf_model *model)
{
    static const uint32_t large[] = {104, 312, 416, 512, 513, 4096, 4097, SHELF_MAX_CARDS};
    for (uint32_t cards = 1; cards <= 70; cards++) {
        deal(model, cards, SHELF_GENERATOR_SECURE, 128 + 2 * cards);
        deal(model, cards, SHELF_GENERATOR_FAST, 2 * cards - 1);
    }
    for (size_t i = 0; i < COUNT(large); i++) {
        deal(model, large[i], (shelf_generator)(i % 2), large[i] < 1000 ? 20 : 1);
    }
    shelf_model_free(model);
}

static shelf_model *of_signs(const char *text)
{
    shelf_signs *signs = NULL;
    shelf_model *model = NULL;
    OK(shelf_signs_parse(ctx, &signs, text));
    OK(shelf_model_new_signs(ctx, &model, signs));
    shelf_signs_free(signs);
    return model;
}

static shelf_model *worn(shelf_unloading unloading)
{
    const uint64_t weights[] = {5, 0, UINT64_C(1) << 40, UINT64_C(3) << 39};
    shelf_model *model = NULL;
    OK(shelf_model_new_biased(ctx, &model, 4, 11, 20, weights, 4, unloading));
    return model;
}

static shelf_model *then(shelf_model *first, shelf_model *second)
{
    shelf_model *both = NULL;
    OK(shelf_model_then(ctx, &both, first, second));
    shelf_model_free(first);
    shelf_model_free(second);
    return both;
}

static void shelf_machines(void)
{
    for (uint32_t passes = 1; passes <= 4; passes++) {
        deal_every_size(machine(ctx, 10, passes));
    }
    deal_every_size(machine(ctx, 40000, 2));
}

static void uniform_shuffle(void)
{
    deal_every_size(machine(ctx, 0, 1));
}

static void other_machines(void)
{
    deal_every_size(riffles(ctx, 7));
    deal_every_size(riffles(ctx, 16));
    deal_every_size(of_signs("-+-+-"));
    deal_every_size(repeated(ctx, of_signs("---"), 7));
    deal_every_size(of_signs("++-"));
}

static void routines(void)
{
    shelf_model *cut = NULL;
    OK(shelf_model_new_cut(ctx, &cut));
    deal_every_size(then(then(riffles(ctx, 2), worn(SHELF_UNLOAD_AT_RANDOM)), cut));
    deal_every_size(then(biased(ctx, 1), then(machine(ctx, 2, 1), of_signs("++-"))));
}

static int read_rng(void *state, uint8_t *bytes, size_t size)
{
    return shelf_rng_bytes(ctx, bytes, state, size) != SHELF_OK;
}

static void draw_directly(shelf_rng *rng)
{
    shelf_model *model = then(machine(ctx, 10, 1), worn(SHELF_UNLOAD_IN_ORDER));
    shelf_model *unloaded = worn(SHELF_UNLOAD_AT_RANDOM);
    shelf_sampler *sampler = NULL;
    shelf_signed *flipped = NULL;
    uint16_t decks[3 * 52];
    uint32_t shelves[2 * 52 + 4];
    uint8_t sides[2 * 52 + 3];
    uint64_t values[2];
    OK(shelf_rng_bytes(ctx, sides + 104, rng, 3));
    OK(shelf_rng_below(ctx, &values[0], rng, 1000));
    OK(shelf_rng_below(ctx, &values[1], rng, UINT64_C(5) << 60));
    OK(shelf_moves_draw(ctx, shelves, sides, NULL, model, 0, 52, rng));
    OK(shelf_moves_draw(ctx, shelves + 52, sides + 52, shelves + 104, unloaded, 0, 52, rng));
    OK(shelf_deal_cut_and_riffle(ctx, decks, model, 52, rng));
    OK(shelf_deal_geometric(ctx, decks + 52, model, 52, rng));
    OK(shelf_signed_deal(ctx, &flipped, 10, SHELF_DIRECTION_FORWARD, 52, rng));
    OK(shelf_sampler_new(ctx, &sampler, model, 52, rng));
    OK(shelf_sampler_deal(ctx, decks + 104, sampler, 1));

    absorb_cards(decks, COUNT(decks));
    for (size_t i = 0; i < COUNT(shelves); i++) {
        absorb(shelves[i]);
        absorb(sides[i % COUNT(sides)]);
        absorb(values[i % 2]);
        absorb((uint32_t)shelf_signed_entries(flipped)[i % 52]);
    }
    shelf_signed_free(flipped);
    shelf_sampler_free(sampler);
    shelf_model_free(unloaded);
    shelf_model_free(model);
}

static void direct_draws(void)
{
    shelf_rng *keyed = NULL;
    shelf_rng *vendor = NULL;
    const uint8_t seed[SHELF_MAX_SEED_BYTES] = "thirty-two bytes make the seed.";
    OK(shelf_rng_new_keyed(ctx, &keyed, SHELF_GENERATOR_SECURE, seed, sizeof seed));
    OK(shelf_rng_new_callback(ctx, &vendor, read_rng, keyed));
    for (int i = 0; i < 20; i++) {
        draw_directly(i % 2 == 0 ? keyed : vendor);
    }
    OK(shelf_self_test(ctx, vendor));
    shelf_rng_free(vendor);
    shelf_rng_free(keyed);
}

int main(void)
{
    static const struct {
        const char *name;
        void (*run)(void);
        uint64_t digest;
    } answers[] = {
        {"shelf machines", shelf_machines, UINT64_C(0x1bb47a92bb129fca)},
        {"the uniform shuffle", uniform_shuffle, UINT64_C(0x108b1e4c7c9dc34e)},
        {"other machines", other_machines, UINT64_C(0x0994fb746b616dcc)},
        {"routines", routines, UINT64_C(0x34ebcb1ee16539bd)},
        {"direct draws", direct_draws, UINT64_C(0x0e74111850e4e268)},
    };
    int failures = 0;
    OK(shelf_ctx_new(&ctx));
#if defined(__aarch64__) || defined(__ARM_PCS_VFP)
    /* Otherwise a run on ARM could pass without reaching that kernel. */
    CHECK(shelf_ctx_kernel(ctx) == SHELF_KERNEL_NEON);
#endif
    for (shelf_kernel kernel = 0; kernel < 8; kernel++) {
        for (size_t i = 0; i < COUNT(answers) && shelf_ctx_set_kernel(ctx, kernel) == SHELF_OK;
             i++) {
            digest = UINT64_C(0xcbf29ce484222325);
            answers[i].run();
            failures += digest != answers[i].digest;
            printf("kernel %d, %s: 0x%016llx%s\n", kernel, answers[i].name,
                   (unsigned long long)digest, digest == answers[i].digest ? "" : " is WRONG");
        }
    }
    shelf_ctx_free(ctx);
    return failures > 0;
}
