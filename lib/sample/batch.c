/* Turns a sampler's stages into what a kernel needs to deal them in batches. */
#include "sample/batch.h"

#include "base/memory.h"
#include "model/pass/coin.h"

enum {
    MOST_CARDS = 4096,          /* each takes about 1 KB on the widest kernel */
    MOST_CARD_PASSES = 1 << 18, /* a batch cannot be cancelled, so it must be short */
    LARGEST_TABLE = 128,        /* a kernel reads all of a table for each card */
    SPARE_WORDS = 64 /* since a generator makes 16 at a time, and small counts vary most */
};

struct shf_batch_dealer {
    const shf_kernel *kernel;
    shf_batch_plan plan;
    uint8_t *memory;
    shf_stage stages[]; /* and then the tables of their weights */
};

/* A larger bound takes two words a draw, which the kernels do not do. */
static bool set_bound(shf_bound *bound, uint64_t value)
{
    if (value > UINT32_MAX) {
        return false;
    }
    *bound = shf_bound_of((uint32_t)value);
    return true;
}

/* The least word w for which w * bound / 2^32 reaches `number`, which is less than the bound. */
static uint32_t first_word_of(uint64_t number, uint64_t bound)
{
    return (uint32_t)(((number << 32) + bound - 1) / bound);
}

static bool set_coin(shf_stage *stage, shf_bound *bound, shf_coin coin)
{
    if (!set_bound(bound, coin.heads + coin.tails)) {
        return false;
    }
    if (coin.tails > 0) {
        stage->toss = (shf_toss){first_word_of(coin.heads, bound->bound), UINT32_MAX};
    }
    return true;
}

static uint32_t table_rows(const shf_pass *pass)
{
    return pass->places != NULL ? pass->labels : pass->weight_sums != NULL ? pass->labels / 2 : 0;
}

static void tabulate_weights(shf_stage *stage, uint32_t *table, const uint64_t *sums)
{
    const uint32_t total = stage->bounds[0].bound;
    for (; sums[stage->table_size] < total; stage->table_size++) {
        table[stage->table_size] = first_word_of(sums[stage->table_size], total);
    }
    stage->table = table;
}

static bool plan_machine(shf_stage *stage, const shf_pass *pass)
{
    const uint32_t shelves = pass->labels / 2;
    stage->labels = pass->labels;
    stage->alternating = !pass->pattern.constant;
    stage->starts_minus = pass->pattern.starts_minus;
    stage->scatters = pass->forward;
    stage->biased = shf_pass_is_biased(pass);
    stage->restacks = !shf_pass_is_one_machine(pass);
    if (pass->places != NULL) {
        stage->table = pass->places;
        stage->table_size = pass->labels;
        stage->labels = pass->places[pass->labels - 1] + 1;
    }
    if (!stage->biased) {
        return set_bound(&stage->bounds[0], pass->labels);
    }
    const uint64_t total = pass->weight_sums != NULL ? pass->weight_sums[shelves - 1] : shelves;
    return set_bound(&stage->bounds[0], total) &&
           set_coin(stage, &stage->bounds[1], (shf_coin){pass->top, pass->bottom});
}

/* Returns false if the kernels cannot deal the pass. */
static bool plan_stage(shf_stage *stage, const shf_pass *pass, uint32_t cards)
{
    *stage = (shf_stage){.labelling = shf_descriptor_of(pass)->labelling, .labels = 2};
    switch (stage->labelling) {
    case SHF_LABELS_OF_MACHINE:
        return plan_machine(stage, pass) && table_rows(pass) <= LARGEST_TABLE;
    case SHF_LABELS_OF_CUT:
        return set_bound(&stage->bounds[0], cards);
    case SHF_LABELS_OF_STRIP:
        stage->labels = *(const uint32_t *)pass->parameters;
        return set_bound(&stage->bounds[0], stage->labels);
    case SHF_LABELS_OF_OVERHAND:
        stage->labels = cards;
        return set_coin(stage, &stage->bounds[0], *(const shf_coin *)pass->parameters);
    case SHF_LABELS_OF_CLUMPY:
        stage->scatters = !pass->forward;
        return set_coin(stage, &stage->bounds[0], *(const shf_coin *)pass->parameters);
    default:
        return false;
    }
}

bool shf_deals_in_batches(const shelf_model *stages, uint32_t cards)
{
    bool all = cards <= MOST_CARDS && (uint64_t)cards * stages->pass_count <= MOST_CARD_PASSES;
    for (uint32_t i = 0; all && i < stages->pass_count; i++) {
        shf_stage stage;
        all = plan_stage(&stage, &stages->passes[i], cards);
    }
    return all;
}

size_t shf_batch_dealer_size(const shf_batch_dealer *dealer)
{
    return SHF_WIDEST_ROW + shf_batch_rows(&dealer->plan) * 2 * dealer->kernel->lanes;
}

shelf_status shf_batch_dealer_new(shelf_ctx *ctx, shf_batch_dealer **dealer,
                                  const shelf_model *stages, uint32_t cards,
                                  const shf_kernel *kernel)
{
    size_t size = sizeof(shf_batch_dealer);
    for (uint32_t i = 0; i < stages->pass_count; i++) {
        size += sizeof(shf_stage) + table_rows(&stages->passes[i]) * sizeof(uint32_t);
    }
    shf_batch_dealer *made = shf_alloc(ctx, 1, size);
    if (made == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    made->kernel = kernel;
    shf_batch_plan *plan = &made->plan;
    *plan = (shf_batch_plan){
        .cards = cards,
        .index_bits = shf_bits_for(cards),
        .stage_count = stages->pass_count,
        .stages = made->stages,
    };
    uint32_t *tables = (void *)&made->stages[stages->pass_count];
    for (uint32_t i = 0; i < stages->pass_count; i++) {
        const shf_pass *pass = &stages->passes[i];
        shf_stage *stage = &made->stages[i];
        plan_stage(stage, pass, cards);
        if (pass->weight_sums != NULL) {
            tabulate_weights(stage, tables, pass->weight_sums);
            tables += stage->table_size;
        }
        /* Room for a third of the words to be rejected. */
        const uint32_t draws = stage->biased ? 2 * cards : cards;
        plan->word_rows = SHF_MAX(plan->word_rows, draws + draws / 2 + SPARE_WORDS);
        plan->table_rows = SHF_MAX(plan->table_rows, table_rows(pass));
    }
    made->memory = shf_alloc(ctx, shf_batch_dealer_size(made), 1);
    if (made->memory == NULL) {
        shf_free(made);
        return SHELF_ERROR_MEMORY;
    }
    *dealer = made;
    return SHELF_OK;
}

void shf_batch_dealer_free(shf_batch_dealer *dealer)
{
    if (dealer != NULL) {
        shf_wipe_and_free(dealer->memory);
        shf_free(dealer);
    }
}

bool shf_deal_batch(uint16_t *decks, shf_batch_dealer *dealer, const shelf_rng *source,
                    uint64_t first)
{
    const bool dealt = dealer->kernel->deal_batch(decks, &dealer->plan, source, first,
                                                  shf_align_rows(dealer->memory));
    if (!source->is_fast) {
        shf_wipe_kernel_stack();
    }
    return dealt;
}
