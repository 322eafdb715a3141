/* The promise behind alpha: each wager's payoff, as rounded, has mean at most 1 under the null. */
#include <stdlib.h>

#include "monitor/monitor.h"
#include "watching.h"

SUITE(means);

enum {
    MOST_WAGERS = 512,
    SMALL = 8
};

typedef enum stop_rule {
    FULL_DEAL,
    AFTER_VALUE_1, /* the deal stops after the first block that holds value 1 */
    AFTER_A_RISE   /* or after the first block whose least value is over the top block's */
} stop_rule;

static uint32_t deal_size(const shelf_view *view, const uint16_t *values, stop_rule rule)
{
    uint32_t top = 0;
    for (uint32_t block = 0; view->starts[block] < view->dealt; block++) {
        uint32_t least = UINT32_MAX;
        for (uint32_t i = view->starts[block]; i < view->starts[block + 1]; i++) {
            least = SHF_MIN(least, values[i]);
        }
        top = block == 0 ? least : top;
        if ((rule == AFTER_VALUE_1 && least == 1) || (rule == AFTER_A_RISE && least > top)) {
            return view->starts[block + 1];
        }
    }
    return view->dealt;
}

/* The mean of each wager over every order, with chances from brute force. */
static void find_means(long double *means, shelf_monitor *monitor, brute law, const uint16_t *start,
                       stop_rule rule)
{
    const uint32_t cards = monitor->view->set->cards;
    CHECK(monitor->wager_count <= MOST_WAGERS, "%zu wagers", monitor->wager_count);
    memset(means, 0, MOST_WAGERS * sizeof *means);
    for (size_t order = 0; order < law.orders; order++) {
        uint16_t values[SMALL] = {0};
        for (uint32_t i = 0; i < cards; i++) {
            values[i] = start[law.decks[order * cards + i] - 1];
        }
        OK(shf_monitor_pay(ctx, monitor, start, values, deal_size(monitor->view, values, rule)));
        const long double chance = (long double)law.weights[order] / (long double)law.total;
        for (size_t i = 0; i < monitor->wager_count; i++) {
            CHECK(monitor->rounded_payoffs[i] >= 0, "a payoff is negative");
            means[i] += chance * monitor->rounded_payoffs[i];
        }
    }
}

/* Checks every wager, and returns a bit for the id of each bet in which some mean is 1, but for the
 * margin. A bet that threw its stake away would pass the first check alone. */
static uint32_t check_means(shelf_monitor *monitor, brute law, const uint16_t *start,
                            stop_rule rule, const char *name)
{
    long double means[MOST_WAGERS];
    find_means(means, monitor, law, start, rule);
    uint32_t tight = 0;
    long double shares = 0;
    for (const shf_placed_bet *placed = monitor->bets; placed < monitor->bets + monitor->bet_count;
         placed++) {
        for (size_t wager = 0; wager < placed->size.wagers; wager++) {
            const long double mean = means[placed->first_wager + wager];
            CHECK(mean <= 1 - 0x1p-31L, "%s, rule %d: wager %zu of bet %u has mean %.15Lg", name,
                  rule, wager, placed->bet->id, mean);
            tight |= (uint32_t)(mean > 1 - 0x1p-29L) << placed->bet->id;
            shares += placed->share;
        }
    }
    NEAR((double)shares, 1, 1e-13);
    return tight;
}

/* Checks a new monitor, then after each of some lopsided decks, then with noise for a memory. */
static uint32_t check_monitor(const char *view, const char *design)
{
    shelf_monitor *monitor = monitor_of(view, design, 1e-12);
    const shf_card_set *set = monitor->view->set;
    const brute law = brute_force(design == NULL ? "u" : design, set->cards);
    const uint16_t *past = decks_of(design == NULL ? "s2@1/4" : design, set->cards, 4, 7);
    const uint16_t *starts = decks_of("u", set->cards, 5, 8);
    uint32_t tight = 0;
    for (size_t turn = 0; turn < 5; turn++) {
        uint16_t start[SMALL];
        for (uint32_t i = 0; i < set->cards; i++) {
            start[i] = (uint16_t)set->order[turn % 2 == 0 ? i : starts[turn * set->cards + i] - 1U];
        }
        for (int rule = FULL_DEAL; rule <= (design == NULL ? AFTER_A_RISE : FULL_DEAL); rule++) {
            tight |= check_means(monitor, law, start, rule, design == NULL ? view : design);
        }
        if (turn < 3) {
            feed_decks(monitor, view, past + turn * set->cards, 1);
            feed_decks(monitor, view, past, 1);
            continue;
        }
        uint32_t noise = (uint32_t)turn;
        for (size_t i = 0; i < monitor->bet_count; i++) {
            for (size_t word = 0; word < monitor->bets[i].size.memory; word++) {
                noise = noise * 1664525 + 1013904223;
                monitor->bets[i].memory[word] = (uint16_t)(noise >> (16 + noise % 61 % 16));
            }
        }
    }
    return tight;
}

#define BIT(name) (UINT32_C(1) << shf_##name##_bet.id)

Test(means, whole_decks)
{
    static const char *const views[] = {"2", "4/4:1,1", "3", "4", "5", "6", "=3142", "5/4"};
    const uint32_t all = BIT(shelves) | BIT(riffles) | BIT(cyclic) | BIT(positions) | BIT(repeats) |
                         BIT(stuck_card) | BIT(positions_from_bottom);
    for (size_t i = 0; i < COUNT(views); i++) {
        const uint32_t tight = check_monitor(views[i], NULL);
        CHECK(tight == (i < 2 ? all : all | BIT(neighbors)), "%s: %x", views[i], tight);
    }
}

Test(means, copies_deals_and_hands)
{
    static const char *const views[] = {
        "6/1",        "6/3",         "6/2:2",         "6/6:3,3",   "6/5:2,1",   "6/4:2",
        "=112233",    "=121312",     "=111112",       "=12",       "?122333/4", "=112233/6:2,2,2",
        "=11122/3:3", "=112312/5:3", "=122223/5:1,2", "=1121231/4"};
    uint32_t tight = 0;
    for (size_t i = 0; i < COUNT(views); i++) {
        const uint32_t own = check_monitor(views[i], NULL);
        CHECK((own & BIT(positions)) && (own & BIT(repeats)), "%s: %x", views[i], own);
        tight |= own;
    }
    CHECK((tight & BIT(nearby)) && (tight & BIT(neighbors)) && (tight & BIT(stuck_card)), "%x",
          tight);
}

Test(means, designs)
{
    static const char *const designs[] = {
        "s1",     "s2",      "s3",       "~s2", "s1*2",      "-+-+", "l1",    "l3",
        "-+-",    "r2",      "r2*3",     "~r3", "---",       "+",    "-",     "++-+-",
        "s3@1/4", "~s2@2/3", "s3:1,0,2", "s2?", "s2@1/3 s1", "s2 -", "s2@1/1"};
    static const char *const views[] = {"2", "3", "4", "5"};
    uint32_t tight = 0;
    for (size_t i = 0; i < COUNT(designs); i++) {
        for (size_t j = 0; j < COUNT(views); j++) {
            tight |= check_monitor(views[j], designs[i]);
        }
    }
    CHECK(tight == (BIT(shelves) | BIT(riffles) | BIT(cyclic) | BIT(positions) | BIT(neighbors) |
                    BIT(repeats) | BIT(stuck_card) | BIT(other_labels) | BIT(top_chance) |
                    BIT(positions_from_bottom)),
          "%x", tight);
}

/* Small decks do not reach 16 places away, nor sum over many values. The deals of a few cards from
 * a large one can still be listed. */
Test(means, top_cards_of_large_decks)
{
    static const char *const views[] = {"41/2", "2f/2",   "2r/3",
                                        "3j/3", "2r/3:2", "=122333455555/3"};
    for (size_t v = 0; v < COUNT(views); v++) {
        shelf_monitor *monitor = monitor_of(views[v], NULL, 1e-12);
        const shf_card_set *set = monitor->view->set;
        const uint32_t dealt = monitor->view->dealt;
        feed_decks(monitor, views[v], decks_of("r2*9", set->cards, 300, v), 300);
        long double means[MOST_WAGERS] = {0};
        const uint32_t deals = set->kinds * set->kinds * (dealt == 3 ? set->kinds : 1);
        for (uint32_t number = 0; number < deals; number++) {
            uint16_t values[3];
            long double chance = 1;
            for (uint32_t i = 0, rest = number; i < dealt; i++, rest /= set->kinds) {
                values[i] = (uint16_t)(rest % set->kinds + 1);
                long double left = set->copies[values[i]];
                for (uint32_t above = 0; above < i; above++) {
                    left -= values[above] == values[i];
                }
                chance *= left / (set->cards - i);
            }
            if (chance > 0) {
                OK(shf_monitor_pay(ctx, monitor, NULL, values, dealt));
                for (size_t i = 0; i < monitor->wager_count; i++) {
                    means[i] += chance * monitor->rounded_payoffs[i];
                }
            }
        }
        for (size_t i = 0; i < monitor->wager_count; i++) {
            CHECK(means[i] <= 1 - 0x1p-31L && means[i] > 1 - 0x1p-29L,
                  "%s: wager %zu has mean %.15Lg", views[v], i, means[i]);
        }
    }
}

/* Enumeration cannot reach a large deck, but its orders can be counted by class. */
Test(means, tables_of_large_decks_keep_their_digits)
{
    const uint32_t cards = SHELF_MAX_MONITOR_CARDS;
    const shelf_monitor *monitor = monitor_of("1024", NULL, 0.01);
    shf_wide *counts[2];
    for (size_t by_descents = 0; by_descents < 2; by_descents++) {
        /* The chance of each count, as card n is put among the others. */
        shf_wide *law = counts[by_descents] = keep(calloc(cards + 1, sizeof *law), free);
        law[0] = shf_wide_from(1);
        for (uint32_t n = 2; n <= cards; n++) {
            for (uint32_t k = by_descents ? n : (n + 1) / 2; k-- > 0;) {
                const double stays = by_descents ? k + 1 : 2 * k + 2;
                const double grows = by_descents ? n - k : n - 2 * k;
                law[k] = shf_wide_mul(law[k], shf_wide_from(stays / n));
                if (k > 0) {
                    law[k] =
                        shf_wide_add(law[k], shf_wide_mul(law[k - 1], shf_wide_from(grows / n)));
                }
            }
        }
    }
    size_t machines = 0;
    for (const shf_placed_bet *placed = monitor->bets; placed->size.table > 0; placed++) {
        const bool by_descents = placed->bet == &shf_riffles_bet;
        const size_t classes = by_descents ? cards : cards / 2;
        for (size_t first = 0; first < placed->size.table; first += classes, machines++) {
            shf_wide mean = {0, 0};
            for (size_t k = 0; k < classes; k++) {
                mean = shf_wide_add(mean,
                                    shf_wide_mul(counts[by_descents][k], placed->table[first + k]));
            }
            NEAR(shf_wide_to_double(mean), 1, 0x1p-36);
        }
    }
    CHECK(machines > 80, "only %zu machines", machines);
}

Test(means, the_p_value_is_1_over_the_most_wealth_so_far)
{
    shelf_monitor *monitor = monitor_of("6", NULL, 1e-12);
    const uint16_t *decks[] = {decks_of("s1", 6, 4, 1), decks_of("u", 6, 40, 2)};
    double most = 1;
    double wealth = 1;
    for (size_t deck = 0; deck < 44; deck++) {
        feed_decks(monitor, "6", deck < 4 ? decks[0] + 6 * deck : decks[1] + 6 * (deck - 4), 1);
        wealth = shf_reserve_after(deck + 1);
        for (size_t i = 0; i < monitor->wager_count; i++) {
            wealth += monitor->wagers[i].capital;
        }
        most = SHF_MAX(most, wealth);
        NEAR(shelf_monitor_p_value(monitor) * most, 1, 1e-12);
    }
    CHECK(most > 10 && wealth < most / 2, "the wealth never rose and fell");
}

Test(means, stakes_and_reserve_sum_to_at_most_1)
{
    long double staked = 0;
    for (uint64_t deck = 1; deck < 70000; deck++) {
        staked += shf_stake_at(deck);
        const long double total = staked + shf_reserve_after(deck);
        CHECK(total <= 1 && total > 1 - 1e-9, "%.15Lg at deck %zu", total, (size_t)deck);
    }
    for (uint64_t first = 2; first < INT64_MAX; first *= 2) {
        CHECK(shf_stake_at(first) == shf_stake_at(2 * first - 1), "a level's stakes differ");
        NEAR(shf_reserve_after(first - 1) - shf_reserve_after(2 * first - 1),
             (double)first * shf_stake_at(first), 1e-8);
    }
}
