/* A card's rank depends on the order of unloading only through the total weight of the shelves that
 * lie above its own. A given r of the other m - 1 shelves lie above in r! (m - 1 - r)! of the m!
 * orders. Shelves of equal weight are alike, so with m_g in group g, the sum runs over the number
 * k_g of each group that lie above, and over the group h of the card's own shelf. That happens in
 *
 *     (m_h - k_h) r! (m - 1 - r)! times the product of C(m_g, k_g)
 *
 * ways, where r is the sum of the k_g. Shelves of weight 0 hold nothing and are left out. */
#include "law/positions/unloading.h"

/* Each group at least doubles the choices of the k_g. */
enum {
    MOST_GROUPS = 16,
    MOST_CHOICES = 1 << MOST_GROUPS
};

typedef struct weight_groups {
    uint32_t count;
    uint32_t shelves;
    uint32_t choices; /* the product of size + 1; or 0 if that is over MOST_CHOICES */
    uint64_t weight[MOST_GROUPS];
    uint32_t size[MOST_GROUPS];
} weight_groups;

static weight_groups group_shelves(const shf_pass *pass)
{
    weight_groups groups = {.choices = 1};
    for (uint32_t label = 0; label < pass->labels; label += 2) {
        const uint64_t weight = shf_pass_shelf_weight(pass, label);
        if (weight == 0) {
            continue;
        }
        uint32_t group = 0;
        while (group < groups.count && groups.weight[group] != weight) {
            group++;
        }
        const uint32_t size = group < groups.count ? groups.size[group] : 0;
        groups.choices = groups.choices / (size + 1) * (size + 2);
        if (groups.choices > MOST_CHOICES) {
            return (weight_groups){0};
        }
        groups.count += group == groups.count;
        groups.weight[group] = weight;
        groups.size[group]++;
        groups.shelves++;
    }
    return groups;
}

bool shf_unloading_has_ranks(const shf_pass *pass)
{
    return group_shelves(pass).choices > 0;
}

shf_cost shf_unloading_ranks_cost(const shf_pass *pass, uint32_t cards)
{
    const weight_groups groups = group_shelves(pass);
    double labels = 0;
    for (uint32_t group = 0; group < groups.count; group++) {
        labels += 2.0 * groups.choices * groups.size[group] / (groups.size[group] + 1);
    }
    shf_cost cost = shf_rank_tables_cost(cards, 0, 0, labels);
    cost.sums += 2.0 * groups.choices * groups.shelves;
    cost.bits = shf_factorial_bits(groups.shelves);
    return cost;
}

/* The two labels of a shelf of weight `own`, between shelves that weigh `above` and `below`. */
static void add_shelf(const shf_rank_tables *ranks, shf_scalar scratch[4], const shf_pass *pass,
                      const shf_scalar *ways, uint64_t above, uint64_t own, uint64_t below)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *before = &scratch[0];
    shf_scalar *after = &scratch[1];
    shf_scalar *weight = &scratch[2];
    shf_scalar *times = &scratch[3];
    for (uint32_t minus = 0; minus < 2; minus++) {
        arith->set_ui(before, above);
        arith->mul_ui(before, before, pass->top + pass->bottom);
        arith->set_ui(after, below);
        arith->mul_ui(after, after, pass->top + pass->bottom);
        arith->set_ui(weight, own);
        arith->addmul_ui(minus ? before : after, weight, shf_pass_side_weight(pass, !minus));
        arith->mul_ui(weight, weight, shf_pass_side_weight(pass, minus));
        arith->mul(times, weight, ways);
        shf_rank_tables_add_label(ranks, before, after, weight, times, minus);
    }
}

/* The digits of `choice`, in the radices size + 1, are the k_g. */
static void add_choice(const shf_rank_tables *ranks, shf_scalar scratch[6], const shf_pass *pass,
                       const weight_groups *groups, uint32_t choice)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *orders = &scratch[4];
    shf_scalar *ways = &scratch[5];
    uint32_t left[MOST_GROUPS];
    uint32_t shelves_above = 0;
    uint64_t above = 0;
    arith->set_ui(orders, 1);
    for (uint32_t group = 0; group < groups->count; group++) {
        const uint32_t taken = choice % (groups->size[group] + 1);
        choice /= groups->size[group] + 1;
        left[group] = groups->size[group] - taken;
        above += taken * groups->weight[group];
        for (uint32_t i = 1; i <= taken; i++) {
            arith->mul_ui(orders, orders, (uint64_t)(left[group] + i) * ++shelves_above);
            arith->div_ui(orders, orders, i);
        }
    }
    arith->factorial(ways, groups->shelves - 1 - shelves_above);
    arith->mul(orders, orders, ways);

    const uint64_t rest = pass->weight_sums[pass->labels / 2 - 1] - above;
    for (uint32_t group = 0; group < groups->count; group++) {
        if (left[group] > 0) {
            const uint64_t own = groups->weight[group];
            arith->mul_ui(ways, orders, left[group]);
            add_shelf(ranks, scratch, pass, ways, above, own, rest - own);
        }
    }
}

shelf_status shf_unloading_add_ranks(const shf_rank_tables *ranks, shf_scalar *total,
                                     const shf_pass *pass)
{
    const weight_groups groups = group_shelves(pass);
    shf_scalar *scratch = shf_calc_scalars(ranks->calc, 6);
    if (scratch == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    /* The last choice puts every shelf above, and leaves none for the card. */
    for (uint32_t choice = 0; choice + 1 < groups.choices; choice++) {
        SHF_TRY(shf_progress(ranks->calc->ctx, choice, groups.choices));
        add_choice(ranks, scratch, pass, &groups, choice);
    }
    ranks->calc->arith->factorial(scratch, groups.shelves);
    ranks->calc->arith->mul(total, total, scratch);
    return SHELF_OK;
}
