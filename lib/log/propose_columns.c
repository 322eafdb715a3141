/* Plans in which a deck runs down the page. The pack is suggested by the cards that keep coming
 * back, or by one of the first blocks. */
#include "log/study.h"

enum {
    MOST_BLOCKS = 4,
    MOST_CARDS = 2 * SHELF_MAX_CARDS
};

/* The proposer's seed collects all the cards, and this notes where the first blocks end. */
typedef struct column_search {
    shf_proposer *proposer;
    size_t ends[MOST_BLOCKS + 1];
    size_t blocks;
} column_search;

static size_t collected(const shf_proposer *proposer)
{
    return proposer->seed.size / sizeof(shf_key);
}

static void end_block(column_search *search)
{
    const size_t end = collected(search->proposer);
    if (search->blocks < MOST_BLOCKS && end > search->ends[search->blocks]) {
        search->ends[++search->blocks] = end;
    }
}

static shelf_status collect(shelf_ctx *ctx, void *state, const shf_record *record)
{
    column_search *search = state;
    shf_proposer *proposer = search->proposer;
    if (record->name != 0 || collected(proposer) >= MOST_CARDS) {
        return SHELF_OK;
    }
    SHF_TRY(shf_proposer_read(ctx, proposer, record));
    const shf_key *keys = proposer->keys.data;
    const uint32_t *marks = proposer->marks.data;
    const shf_span span = shf_cards_of_line(&proposer->fields, marks, proposer->family);
    if (span.end == 0) {
        end_block(search);
    }
    for (size_t i = span.begin; i < span.end && collected(proposer) < MOST_CARDS; i++) {
        SHF_TRY(shf_buffer_append(ctx, &proposer->seed, &keys[i], marks[i] * sizeof *keys));
    }
    return SHELF_OK;
}

static shelf_status propose_pack(shelf_ctx *ctx, shf_proposer *proposer, const shf_key *keys,
                                 size_t count)
{
    SHF_TRY(shf_suggest_order(ctx, proposer, keys, count));
    SHF_TRY(shf_propose(ctx, proposer, (shf_plan){.layout = SHF_BLOCKS}));
    return shf_propose(ctx, proposer, (shf_plan){.layout = SHF_COUNTED});
}

/* How often a typical card comes: the median for three of them. */
static int32_t typical_copies(const shf_pack *all)
{
    int32_t copies[3];
    for (uint32_t i = 0; i < 3; i++) {
        copies[i] = all->copies[all->order[(i + 1) * all->cards / 4]];
    }
    return SHF_MAX(SHF_MIN(copies[0], copies[1]),
                   SHF_MIN(SHF_MAX(copies[0], copies[1]), copies[2]));
}

static shelf_status propose_recurring(shelf_ctx *ctx, shf_proposer *proposer)
{
    shf_pack *all;
    SHF_TRY(shf_buffer_reserve(ctx, &proposer->keys, 2 * proposer->seed.size));
    SHF_TRY(shf_pack_new(ctx, &all, proposer->seed.data, collected(proposer)));
    const int32_t typical = typical_copies(all);
    shf_key *keys = proposer->keys.data;
    size_t count = 0;
    for (uint32_t kind = 1; kind <= all->kinds; kind++) {
        const int32_t share = (2 * all->copies[kind] + typical - 1) / (2 * typical);
        for (int32_t copy = 0; copy < share; copy++) {
            keys[count++] = all->keys[kind];
        }
    }
    shf_free(all);
    return propose_pack(ctx, proposer, keys, count);
}

shelf_status shf_propose_columns(shelf_ctx *ctx, shf_proposer *proposer)
{
    const shf_study *study = proposer->study;
    if (study->given != NULL) {
        return propose_pack(ctx, proposer, NULL, 0);
    }
    column_search search = {.proposer = proposer};
    SHF_TRY(shf_scan_sample(ctx, study, collect, &search));
    if (collected(proposer) < 2) {
        return SHELF_OK;
    }
    end_block(&search);
    SHF_TRY(propose_recurring(ctx, proposer));

    const shf_key *keys = proposer->seed.data;
    const size_t cards = study->options.cards;
    for (size_t i = 0; i < search.blocks; i++) {
        SHF_TRY(propose_pack(ctx, proposer, keys + search.ends[i],
                             search.ends[i + 1] - search.ends[i]));
    }
    for (size_t i = 0; cards > 0 && i < MOST_BLOCKS && (i + 1) * cards <= collected(proposer);
         i++) {
        SHF_TRY(propose_pack(ctx, proposer, keys + i * cards, cards));
    }
    return SHELF_OK;
}
