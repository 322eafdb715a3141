#include "views.h"

#include <stdlib.h>

enum {
    MOST_HANDS = 64,
    MOST_BRUTE_CARDS = 7
};

static void release_view(void *view)
{
    shelf_view_free(view);
}

static shelf_view *cards_of(const char *text)
{
    static const char distinctions[] = "frjbsc";
    shelf_view *view = NULL;
    if (text[0] == '=' || text[0] == '?') {
        uint16_t values[256];
        const uint32_t cards = (uint32_t)strcspn(text + 1, "/");
        for (uint32_t i = 0; i < cards; i++) {
            values[i] = (uint16_t)(text[i + 1] - '0');
        }
        OK(shelf_view_new_values(ctx, &view, values, cards,
                                 text[0] == '?' ? SHELF_START_RANDOM : SHELF_START_GIVEN));
        return view;
    }
    char *end = NULL;
    const uint32_t count = (uint32_t)strtoul(text, &end, 10);
    if (*end == '\0' || *end == '/') {
        OK(shelf_view_new(ctx, &view, count));
    } else {
        const shelf_distinction by = (shelf_distinction)(strchr(distinctions, *end) - distinctions);
        OK(shelf_view_new_shoe(ctx, &view, count, by, SHELF_START_RANDOM));
    }
    return view;
}

const shelf_view *view_of(const char *text)
{
    shelf_view *view = keep(cards_of(text), release_view);
    char *rest = strchr(text, '/');
    if (rest != NULL) {
        const uint32_t dealt = (uint32_t)strtoul(rest + 1, &rest, 10);
        uint32_t hands[MOST_HANDS];
        size_t count = 0;
        while (*rest != '\0') {
            hands[count++] = (uint32_t)strtoul(rest + 1, &rest, 10);
        }
        OK(shelf_view_set_deal(ctx, view, dealt, hands, count));
    }
    return view;
}

typedef struct outcome {
    uint32_t seen;
    double chance;
} outcome;

static int by_what_is_seen(const void *a, const void *b)
{
    const uint32_t first = ((const outcome *)a)->seen;
    const uint32_t second = ((const outcome *)b)->seen;
    return (first > second) - (first < second);
}

/* The dealt values as octal digits, with each hand sorted. */
static uint32_t what_is_seen(const shelf_view *view, const uint32_t *start, const uint16_t *deck)
{
    uint32_t seen = 0;
    for (uint32_t first = 0, hand = 0; first < shelf_view_dealt(view); hand++) {
        const uint32_t size = hand < shelf_view_hands(view) ? shelf_view_hand_size(view, hand) : 1;
        for (uint32_t value = 1; value <= MOST_BRUTE_CARDS; value++) {
            for (uint32_t i = first; i < first + size; i++) {
                seen = start[deck[i] - 1] == value ? 8 * seen + value : seen;
            }
        }
        first += size;
    }
    return seen;
}

static double distance_from(const uint32_t *start, brute law, const shelf_view *view,
                            shelf_metric metric)
{
    outcome *all = calloc(law.orders, sizeof *all);
    CHECK(all != NULL, "out of memory");
    for (size_t i = 0; i < law.orders; i++) {
        all[i] = (outcome){what_is_seen(view, start, law.decks + i * shelf_view_cards(view)),
                           (double)law.weights[i] / (double)law.total};
    }
    qsort(all, law.orders, sizeof *all, by_what_is_seen);
    double distances[SHELF_RELATIVE_ENTROPY + 1] = {0};
    for (size_t first = 0, end = 0; first < law.orders; first = end) {
        double chance = 0;
        for (; end < law.orders && all[end].seen == all[first].seen; end++) {
            chance += all[end].chance;
        }
        const double fair = (double)(end - first) / (double)law.orders;
        const double ratio = chance / fair;
        distances[SHELF_TOTAL_VARIATION] += fabs(chance - fair) / 2;
        distances[SHELF_SEPARATION] = fmax(distances[SHELF_SEPARATION], 1 - ratio);
        distances[SHELF_L_INFINITY] = fmax(distances[SHELF_L_INFINITY], fabs(1 - ratio));
        distances[SHELF_CHI_SQUARE] += fair * (ratio - 1) * (ratio - 1);
        distances[SHELF_RELATIVE_ENTROPY] += chance > 0 ? chance * log(ratio) : 0;
    }
    free(all);
    return distances[metric];
}

/* Whether copies keep their order in this deck, which picks one deck for each order of values. */
static bool keeps_copies_in_order(const shelf_view *view, const uint16_t *deck)
{
    uint16_t last[MOST_BRUTE_CARDS + 1] = {0};
    for (uint32_t i = 0; i < shelf_view_cards(view); i++) {
        uint16_t *before = &last[shelf_view_value_at(view, deck[i])];
        if (*before > deck[i]) {
            return false;
        }
        *before = deck[i];
    }
    return true;
}

double brute_distance(const char *recipe, const char *text, shelf_metric metric)
{
    const shelf_view *view = view_of(text);
    const uint32_t cards = shelf_view_cards(view);
    CHECK(cards <= MOST_BRUTE_CARDS, "%s has too many cards", text);
    const brute law = brute_force(recipe, cards);
    double sum = 0;
    double most = 0;
    size_t starts = 0;
    for (size_t i = 0; i < (text[0] == '?' ? law.orders : 1); i++) {
        const uint16_t *order = law.decks + i * cards;
        if (keeps_copies_in_order(view, order)) {
            uint32_t start[MOST_BRUTE_CARDS] = {0};
            for (uint32_t place = 0; place < cards; place++) {
                start[place] = shelf_view_value_at(view, order[place]);
            }
            const double distance = distance_from(start, law, view, metric);
            sum += distance;
            most = fmax(most, distance);
            starts++;
        }
    }
    return metric == SHELF_SEPARATION || metric == SHELF_L_INFINITY ? most : sum / (double)starts;
}
