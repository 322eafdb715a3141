#include "log/hands/missed_hands.h"

#include <math.h>
#include <stdlib.h>

#include "log/hands/orders.h"

enum {
    LEAST_BELOW_ONE_HAND = 10
};

/* A fair log reaches this with chance under exp(-20) for each order and shape of hands. */
static const double least_evidence = 20;

shelf_status shf_orderly_deals_open(shelf_ctx *ctx, shf_orderly_deals *kept,
                                    const shf_card_set *set, uint32_t width)
{
    *kept = (shf_orderly_deals){.set = set, .width = width};
    kept->kinds = shf_alloc(ctx, (size_t)SHF_ORDERLY_DEALS * width, sizeof *kept->kinds);
    kept->weights = shf_alloc(ctx, 2 * ((size_t)set->kinds + 1), sizeof *kept->weights);
    return kept->kinds != NULL && kept->weights != NULL ? SHELF_OK : SHELF_ERROR_MEMORY;
}

void shf_orderly_deals_clear(shf_orderly_deals *kept)
{
    shf_free(kept->kinds);
    shf_free(kept->weights);
    *kept = (shf_orderly_deals){0};
}

/* A key has two weights of 31 bits: by number, and by rank or else by the start of the name. */
static void make_keys(shf_orderly_deals *kept)
{
    const shf_card_set *set = kept->set;
    const bool has_ranks = shf_count_orders(set) > SHF_ORDER_BY_RANK;
    uint64_t *keys = kept->weights + set->kinds + 1;
    shf_weigh_kinds(kept->weights, set, SHF_ORDER_BY_NUMBER);
    shf_weigh_kinds(keys, set, has_ranks ? SHF_ORDER_BY_RANK : SHF_ORDER_AS_TEXT);
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        keys[kind] =
            (has_ranks ? keys[kind] : keys[kind] >> 33) << 32 | (kept->weights[kind] & INT32_MAX);
    }
}

/* How far the ascents are from balancing the descents, in whichever order they are further. This
 * runs on every card of a log, so one subtraction compares both halves of a key: the top bit that
 * is set in each half stays set unless that half is the smaller. */
static uint32_t orderliness_of(const shf_orderly_deals *kept, const uint32_t *kinds)
{
    const uint64_t tops = UINT64_C(0x8000000080000000);
    const uint64_t *keys = kept->weights + kept->set->kinds + 1;
    uint64_t ups = 0; /* a tie counts as both */
    uint64_t downs = 0;
    uint64_t above = keys[kinds[0]];
    for (uint32_t place = 1; place < kept->width; place++) {
        const uint64_t own = keys[kinds[place]];
        ups += (((own | tops) - above) & tops) >> 31;
        downs += (((above | tops) - own) & tops) >> 31;
        above = own;
    }
    const int first = abs((int)(ups & INT32_MAX) - (int)(downs & INT32_MAX));
    const int second = abs((int)(ups >> 32) - (int)(downs >> 32));
    return (uint32_t)SHF_MAX(first, second);
}

bool shf_keep_if_orderly(shf_orderly_deals *kept, const uint32_t *kinds, uint64_t line)
{
    if (kept->seen++ == 0) { /* the first deal has named the cards */
        make_keys(kept);
    }
    const uint32_t own = orderliness_of(kept, kinds);
    if (kept->count == SHF_ORDERLY_DEALS && own <= kept->orderliness[kept->least]) {
        return false;
    }
    const size_t place = kept->count < SHF_ORDERLY_DEALS ? kept->count++ : kept->least;
    memcpy(kept->kinds + place * kept->width, kinds, kept->width * sizeof *kinds);
    kept->lines[place] = line;
    kept->orderliness[place] = own;
    for (size_t deal = 0; deal < kept->count; deal++) {
        kept->least = kept->orderliness[deal] < kept->orderliness[kept->least] ? deal : kept->least;
    }
    return true;
}

/* One guess at the hands and their order, and the deals that fit it. */
typedef struct guess {
    const shf_orderly_deals *kept;
    shf_deals all;
    uint64_t *weights;
    uint32_t *copied; /* room for the deals */
    uint32_t hands;
    uint32_t size;
    bool fits[SHF_ORDERLY_DEALS];
    size_t fitting;
} guess;

static void mark_hands(guess *tried, uint32_t hands, uint32_t size)
{
    tried->hands = hands;
    tried->size = size;
    memset(tried->all.joined, false, tried->all.width);
    for (uint32_t hand = 0; hand < hands; hand++) {
        memset(tried->all.joined + (size_t)hand * size + 1, true, size - 1);
    }
}

/* The evidence of the deals that fit, less the logarithm of the number of ways to choose them. */
static double fit_deals(guess *tried)
{
    double evidence = 0;
    tried->fitting = 0;
    for (size_t deal = 0; deal < tried->all.count; deal++) {
        const double own =
            shf_evidence_of_sorting(&tried->all, deal, tried->weights, tried->all.joined);
        tried->fits[deal] = own > 0;
        if (own > 0) {
            const double left = (double)(tried->kept->seen - tried->fitting);
            evidence += own - log(left / (double)++tried->fitting);
        }
    }
    return evidence;
}

/* Whether two thirds of the hands are followed by a descent, in the deals that have so many sorted
 * hands. A poor shuffle's runs end at another place each time. */
static bool has_sharp_ends(const guess *tried, const uint32_t *sorted, uint32_t hands,
                           uint32_t size)
{
    const uint32_t last = SHF_MIN(hands * size, tried->all.width - 1);
    size_t ends = 0;
    size_t descents = 0;
    for (size_t deal = 0; deal < tried->all.count; deal++) {
        const uint32_t *kinds = shf_deal_at(&tried->all, deal);
        for (uint32_t end = size; end <= last && sorted[deal] >= hands; end += size) {
            ends++;
            descents += tried->weights[kinds[end - 1]] > tried->weights[kinds[end]];
        }
    }
    return 3 * descents >= 2 * ends;
}

/* The runs of a poor shuffle go on below the hands. In a fair order, three cards in a row make a
 * peak or a valley with chance 2/3, and m such trials have a variance of about 8 m / 45. */
static bool is_rest_shuffled(const shf_deals *fitting, uint32_t held, const uint64_t *weights)
{
    double trials = 0;
    double turns = 0;
    for (size_t deal = 0; deal < fitting->count; deal++) {
        const uint32_t *kinds = shf_deal_at(fitting, deal);
        for (uint32_t place = held + 2; place < fitting->width; place++) {
            const uint64_t three[] = {weights[kinds[place - 2]], weights[kinds[place - 1]],
                                      weights[kinds[place]]};
            if (three[0] != three[1] && three[1] != three[2]) {
                trials++;
                turns += (three[0] < three[1]) != (three[1] < three[2]);
            }
        }
    }
    return turns >= 0.6 * trials - 2.5 * sqrt(8 * trials / 45);
}

static bool are_hands(const guess *tried)
{
    shf_deals fitting = tried->all;
    const size_t bytes = fitting.width * sizeof *fitting.kinds;
    size_t repeats = 0; /* of the first, as a shuffler that is not random at all gives */
    fitting.kinds = tried->copied;
    fitting.count = 0;
    for (size_t deal = 0; deal < tried->all.count; deal++) {
        if (tried->fits[deal]) {
            uint32_t *copy = tried->copied + fitting.count * fitting.width;
            memcpy(copy, shf_deal_at(&tried->all, deal), bytes);
            repeats += fitting.count++ > 0 && memcmp(copy, tried->copied, bytes) == 0;
        }
    }
    const uint32_t held = tried->hands * tried->size;
    bool are = 2 * repeats < fitting.count && is_rest_shuffled(&fitting, held, tried->weights) &&
               is_rest_shuffled(&fitting, held, tried->kept->weights);
    for (uint32_t hand = 0; hand < tried->hands && are; hand++) {
        are = shf_holds_any_card(&fitting, hand * tried->size, (hand + 1) * tried->size);
    }
    return are;
}

/* Of a poor shuffle's decks, a few fit by chance, and many more are about as orderly and do not.
 * The order may change from deal to deal, as it does with the trumps, so every one is tried. */
static bool is_usual(guess *tried)
{
    const shf_orderly_deals *kept = tried->kept;
    const double by_chance = log(100.0 * shf_count_orders(kept->set)); /* one deal in 100 */
    size_t orderliness = 0;
    for (size_t deal = 0; deal < kept->count; deal++) {
        orderliness += tried->fits[deal] ? kept->orderliness[deal] : 0;
    }
    for (uint32_t order = 0; order < shf_count_orders(kept->set); order++) {
        shf_weigh_kinds(tried->weights, kept->set, order);
        for (size_t deal = 0; deal < kept->count; deal++) {
            tried->fits[deal] |= shf_evidence_of_sorting(&tried->all, deal, tried->weights,
                                                         tried->all.joined) > by_chance;
        }
    }
    size_t fitting = 0;
    size_t others = 0;
    for (size_t deal = 0; deal < kept->count; deal++) {
        const bool is_orderly = 3 * tried->fitting * kept->orderliness[deal] >= 2 * orderliness;
        fitting += is_orderly && tried->fits[deal];
        others += is_orderly && !tried->fits[deal];
    }
    return fitting > 2 * others;
}

/* How many hands of this size, from the top, are sorted in the deal. */
static uint32_t sorted_hands(const guess *tried, size_t deal, uint32_t size)
{
    const uint32_t *kinds = shf_deal_at(&tried->all, deal);
    uint32_t hands = 0;
    for (; (hands + 1) * size <= tried->all.width; hands++, kinds += size) {
        for (uint32_t place = 1; place < size; place++) {
            if (tried->weights[kinds[place - 1]] > tried->weights[kinds[place]]) {
                return hands;
            }
        }
    }
    return hands;
}

/* Whether the deals with at least these sorted hands could have enough evidence, if no cards tie.
 */
static bool may_reach(const guess *tried, const uint32_t *sorted, uint32_t hands, double of_hand,
                      double wanted)
{
    double fitting = 0;
    for (size_t deal = 0; deal < tried->all.count; deal++) {
        fitting += sorted[deal] >= hands;
    }
    /* There are at least (n / k)^k ways to choose k of n. */
    return fitting > 0 &&
           fitting * (hands * of_hand - log((double)tried->kept->seen / fitting)) > wanted;
}

/* One hand can be told from a long run only by enough shuffled cards below it. */
static void try_shapes(guess *best, double *most, guess *tried)
{
    double of_hand = 0; /* log(size!) */
    for (uint32_t size = 2, most_hands = 1; size < tried->all.width && most_hands > 0; size++) {
        uint32_t sorted[SHF_ORDERLY_DEALS] = {0};
        most_hands = 0;
        of_hand += log(size);
        for (size_t deal = 0; deal < tried->all.count; deal++) {
            sorted[deal] = sorted_hands(tried, deal, size);
            most_hands = SHF_MAX(most_hands, sorted[deal]);
        }
        const uint32_t fewest = size + LEAST_BELOW_ONE_HAND <= tried->all.width ? 1 : 2;
        for (uint32_t hands = fewest; hands <= most_hands; hands++) {
            if (!has_sharp_ends(tried, sorted, hands, size) ||
                !may_reach(tried, sorted, hands, of_hand, *most)) {
                continue;
            }
            mark_hands(tried, hands, size);
            const double evidence = fit_deals(tried);
            if (evidence > *most && are_hands(tried)) {
                *most = evidence;
                *best = *tried;
            }
        }
    }
}

static void search(shf_missed_hands *found, guess *tried)
{
    const shf_orderly_deals *kept = tried->kept;
    guess best = {0};
    double most = least_evidence;
    for (uint32_t order = 0; order < shf_count_orders(kept->set); order++) {
        shf_weigh_kinds(tried->weights, kept->set, order);
        try_shapes(&best, &most, tried);
    }
    if (best.hands == 0) {
        return;
    }
    uint64_t line = UINT64_MAX;
    for (size_t deal = 0; deal < kept->count; deal++) {
        line = best.fits[deal] ? SHF_MIN(line, kept->lines[deal]) : line;
    }
    mark_hands(&best, best.hands, best.size);
    if (is_usual(&best)) {
        *found = (shf_missed_hands){best.hands, best.size, line};
    }
}

shelf_status shf_find_missed_hands(shelf_ctx *ctx, shf_missed_hands *found,
                                   const shf_orderly_deals *kept)
{
    *found = (shf_missed_hands){0};
    if (kept->count == 0) {
        return SHELF_OK;
    }
    guess tried = {
        .kept = kept,
        .all = {
            .set = kept->set, .kinds = kept->kinds, .count = kept->count, .width = kept->width}};
    tried.all.joined = shf_alloc(ctx, kept->width, sizeof *tried.all.joined);
    tried.all.counts = shf_alloc(ctx, kept->set->kinds + 1, sizeof *tried.all.counts);
    tried.weights = shf_alloc(ctx, kept->set->kinds + 1, sizeof *tried.weights);
    tried.copied = shf_alloc(ctx, kept->count * kept->width, sizeof *tried.copied);
    const bool has_room = tried.all.joined != NULL && tried.all.counts != NULL &&
                          tried.weights != NULL && tried.copied != NULL;
    if (has_room) {
        search(found, &tried);
    }
    shf_free(tried.all.joined);
    shf_free(tried.all.counts);
    shf_free(tried.weights);
    shf_free(tried.copied);
    return has_room ? SHELF_OK : SHELF_ERROR_MEMORY;
}
