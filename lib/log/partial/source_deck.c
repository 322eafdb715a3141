#include "log/partial/source_deck.h"

#include <math.h>

#include "log/deck/standard_deck.h"

enum {
    FACES = SHF_FIRST_JOKER,
    USUAL_MOST_DECKS = 8
};

/* A fair log of the assumed deck is doubted with about this chance by each check. */
static const double doubt = 1e-4;

static size_t count_ids(const shf_survey *survey, shf_card_id least, shf_card_id most)
{
    size_t count = 0;
    for (size_t row = 0; row < survey->count; row++) {
        const shf_card_id *ids = shf_row_ids(survey, row);
        for (uint32_t i = 0; i < shf_row_size(survey, row); i++) {
            count += ids[i] >= least && ids[i] <= most;
        }
    }
    return count;
}

static size_t count_numbers(const shf_survey *survey, uint32_t least, uint32_t most)
{
    return count_ids(survey, shf_make_card_id(SHF_NUMBERS, least),
                     shf_make_card_id(SHF_NUMBERS, most));
}

/* A deck counts from 0 if that comes more often than the number after its end would. */
static uint32_t lowest_number(const shf_survey *survey, uint32_t kinds)
{
    return count_numbers(survey, 0, 0) > count_numbers(survey, kinds, kinds) ? 0 : 1;
}

uint32_t shf_likely_size(const shf_survey *survey)
{
    const size_t all = count_numbers(survey, 0, SHELF_MAX_CARDS);
    uint32_t highest = 0;
    for (uint32_t step = 1U << 15; step > 0; step /= 2) {
        const size_t above = count_numbers(survey, highest + step, SHELF_MAX_CARDS);
        /* One number alone is a slip if a card of that deck would have come ten times. */
        highest += above > (all >= 10 * (size_t)(highest + step) ? 1 : 0) ? step : 0;
    }
    return highest + (count_numbers(survey, 0, 0) > 0);
}

/* The ranks and suits that come, in the standard order, with the jokers that come. */
static size_t order_seen(shf_card_id *order, const shf_survey *survey)
{
    shf_card_id seen[FACES + SHF_JOKERS];
    size_t count = 0;
    for (uint32_t card = 0; card < SHF_COUNT(seen); card++) {
        const shf_card_id id = shf_make_card_id(SHF_PLAYING, card);
        if (count_ids(survey, id, id) > 0) {
            seen[count++] = id;
        }
    }
    return count == 0 ? 0 : shf_standard_order(order, SHF_COUNT(seen), seen, count);
}

/* Writes one deck, and returns its size; `cards` is to be a multiple of it. */
static size_t order_playing(shf_card_id *order, const shf_survey *survey, uint32_t cards)
{
    size_t size = cards % FACES == 0 ? 0 : order_seen(order, survey);
    if (size > FACES && size < cards && cards <= FACES + 4) { /* jokers that are alike */
        for (; size < cards; size++) {
            order[size] = order[size - 1];
        }
    }
    for (; cards % FACES == 0 && size < FACES; size++) {
        order[size] = shf_make_card_id(SHF_PLAYING, size);
    }
    return size;
}

static shelf_status make_set(shelf_ctx *ctx, shf_card_set **set, shf_card_id *order,
                             const shf_survey *survey, const shf_log_options *options,
                             uint32_t cards)
{
    const uint32_t ranks = survey->dialect.ranks;
    const shf_card_set *start = options->start;
    size_t size = cards;
    if (start != NULL) {
        for (uint32_t i = 0; i < cards; i++) {
            order[i] = start->ids[start->order[i]];
        }
    } else if (ranks != 0 && cards % FACES != 0) {
        return SHELF_OK;
    } else if (ranks != 0 || survey->dialect.notation == SHF_PLAYING) {
        size = order_playing(order, survey, cards);
    } else {
        size = options->shoe_decks != 0 ? FACES : cards;
        const uint32_t lowest = lowest_number(survey, (uint32_t)size);
        for (uint32_t i = 0; i < size; i++) {
            order[i] = shf_make_card_id(SHF_NUMBERS, lowest + i);
        }
    }
    if (size == 0 || cards % size != 0) {
        return SHELF_OK;
    }
    for (uint32_t i = cards; i-- > 0;) {
        order[i] = order[i % size];
        const uint32_t face = shf_card_value(order[i]);
        if (ranks != 0 && face >= FACES) {
            return SHELF_OK;
        }
        if (ranks != 0) {
            order[i] = shf_make_card_id(SHF_NUMBERS, SHF_MIN(face % SHF_RANKS + 1, ranks));
        }
    }
    return shf_card_set_new(ctx, set, order, cards);
}

/* The copies in the first row, if it has all of its cards equally often, as a whole shoe does. */
static uint32_t decks_of_whole_ranks(const shf_survey *survey)
{
    shf_survey first = *survey;
    first.count = 1;
    const uint32_t size = shf_row_size(survey, 0);
    bool is_whole = size % FACES == 0;
    for (uint32_t rank = 1; rank < survey->dialect.ranks && is_whole; rank++) {
        is_whole = count_numbers(&first, rank, rank) == size / SHF_RANKS;
    }
    return is_whole ? SHF_MIN(size / FACES, (uint32_t)SHELF_MAX_SHOE_DECKS) : 1;
}

shelf_status shf_source_deck(shelf_ctx *ctx, shf_card_set **set, const shf_survey *survey,
                             const shf_log_options *options)
{
    const shf_dialect *dialect = &survey->dialect;
    *set = dialect->ranks == 0 ? options->start : NULL;
    const uint32_t cards = options->cards != 0                ? options->cards
                           : dialect->ranks != 0              ? FACES * decks_of_whole_ranks(survey)
                           : dialect->notation == SHF_PLAYING ? FACES
                                                              : 0;
    if (*set != NULL || cards == 0) {
        return SHELF_OK;
    }
    shf_card_id *order = shf_alloc(ctx, cards + FACES + SHF_JOKERS, sizeof *order);
    const shelf_status status =
        order == NULL ? SHELF_ERROR_MEMORY : make_set(ctx, set, order, survey, options, cards);
    shf_free(order);
    for (uint32_t kind = 1; *set != NULL && kind <= (*set)->kinds; kind++) {
        shf_card_name *name = &(*set)->names[kind];
        const shf_card_id id = (*set)->ids[kind];
        if (dialect->ranks != 0) {
            *name = (shf_card_name){{"A23456789TJQK"[shf_card_value(id) - 1]}};
        } else {
            shf_name_card(name, id);
        }
    }
    return status;
}

/* What the rows hold of a set. */
typedef struct tally {
    uint32_t *counts; /* by kind; one block with the next two */
    uint32_t *in_row;
    uint32_t *last_row; /* from 1 */
    double cards;
    double pairs;           /* of cards in one row */
    double equal_pairs;     /* of those */
    double shared;          /* cards that the row before had too */
    double may_share;       /* how many would, on average, if the rows were separate deals */
    double siblings_shared; /* the same two, for rows that stand in one JSON array */
    double siblings_may_share;
    size_t surplus_rows;
    uint32_t most_copies;
} tally;

static shelf_status count_rows(shelf_ctx *ctx, tally *seen, const shf_survey *survey,
                               const shf_card_set *set)
{
    const size_t entries = (size_t)set->kinds + 1;
    *seen = (tally){.counts = shf_alloc(ctx, 3 * entries, sizeof(uint32_t))};
    if (seen->counts == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    seen->in_row = seen->counts + entries;
    seen->last_row = seen->in_row + entries;
    double previous = 0;
    for (uint32_t row = 0; row < survey->count; row++) {
        double size = 0;
        bool has_surplus = false;
        const double shared_before = seen->shared;
        for (uint32_t i = 0; i < shf_row_size(survey, row); i++) {
            const uint32_t kind = shf_card_set_find(set, shf_row_ids(survey, row)[i]);
            if (kind == 0) {
                continue;
            }
            seen->shared += row > 0 && seen->last_row[kind] == row;
            seen->in_row[kind] = seen->last_row[kind] == row + 1 ? seen->in_row[kind] : 0;
            seen->last_row[kind] = row + 1;
            seen->equal_pairs += seen->in_row[kind]++;
            seen->pairs += size++;
            seen->counts[kind]++;
            seen->most_copies = SHF_MAX(seen->most_copies, seen->in_row[kind]);
            has_surplus |= seen->in_row[kind] > set->copies[kind];
        }
        seen->cards += size;
        seen->may_share += size * previous / set->cards;
        if (shf_row_has_sibling(survey, row)) {
            seen->siblings_shared += seen->shared - shared_before;
            seen->siblings_may_share += size * previous / set->cards;
        }
        seen->surplus_rows += has_surplus;
        previous = size;
    }
    return SHELF_OK;
}

shelf_status shf_are_pieces(shelf_ctx *ctx, bool *are_pieces, const shf_survey *survey,
                            const shf_card_set *set)
{
    tally seen;
    SHF_TRY(count_rows(ctx, &seen, survey, set));
    shf_free(seen.counts);
    /* The count is about Poisson, and less spread than that for large deals. */
    const double spread = sqrt(seen.may_share) * (1 - (double)survey->typical / set->cards);
    *are_pieces = !shf_card_set_has_copies(set) && 4 * seen.surplus_rows <= survey->count &&
                  seen.shared < 0.7 * seen.may_share && seen.shared < seen.may_share - 4 * spread;
    return SHELF_OK;
}

/* Each hand could pass for a deal, but an audit would find that neighbors share too few cards. */
shelf_status shf_refuse_arrays_of_hands(shelf_ctx *ctx, const shf_survey *survey,
                                        const shf_card_set *set)
{
    tally seen;
    SHF_TRY(count_rows(ctx, &seen, survey, set));
    shf_free(seen.counts);
    const bool has_several = seen.siblings_may_share < seen.may_share;
    if (has_several && seen.siblings_may_share > -log(doubt) &&
        10 * (seen.siblings_shared + 1) < seen.siblings_may_share + 1) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "each deal is a JSON array of hands, a form that is not read. Join its "
                        "hands into one array, and give their sizes if they are sorted");
    }
    return SHELF_OK;
}

#define QUESTION(ctx, detection, ...) \
    ((detection)->cause = SHF_DEAL_QUESTION, SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS, __VA_ARGS__))

/* The chance that two cards of a shoe of these decks are alike. */
static double chance_of_pair(const shf_card_set *set, double decks)
{
    const double scale = decks * FACES / set->cards;
    double pairs = 0;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        pairs += scale * set->copies[kind] * (scale * set->copies[kind] - 1);
    }
    return pairs / (decks * FACES * (decks * FACES - 1));
}

/* The shoe whose chance of a pair is nearest to the sample's, among those with enough copies. */
static uint32_t likely_decks(const tally *seen, const shf_card_set *set)
{
    uint32_t least = 1;
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        least = SHF_MAX(least, set->copies[kind]);
    }
    least = (seen->most_copies * (set->cards / FACES) + least - 1) / least;
    uint32_t best = least;
    const double rate = seen->equal_pairs / seen->pairs;
    for (uint32_t decks = least + 1; decks <= USUAL_MOST_DECKS; decks++) {
        if (fabs(chance_of_pair(set, decks) - rate) < fabs(chance_of_pair(set, best) - rate)) {
            best = decks;
        }
    }
    return best;
}

/* Copies show a shoe unless they are far rarer than two decks would make them, as slips are. Ranks
 * show it by too many pairs as well, and a single suit by none. */
static shelf_status doubt_one_deck(shelf_ctx *ctx, shf_detection *detection, const tally *seen,
                                   const shf_survey *survey, const shf_card_set *set)
{
    const double of_one = seen->pairs * chance_of_pair(set, 1);
    const double of_two = seen->pairs * chance_of_pair(set, 2);
    const bool has_copies =
        survey->typical > FACES ||
        (survey->dialect.ranks != 0
             ? seen->equal_pairs > of_one + 3 * sqrt(of_one) ||
                   (seen->surplus_rows >= 2 && 50 * seen->surplus_rows >= survey->count)
             : seen->equal_pairs >= SHF_MAX(2, of_two / 3));
    if (seen->equal_pairs == 0 && of_one > -log(doubt)) {
        shf_add_remedy(&detection->hints, "start", "", "to list the cards of the deck");
        shf_add_numeric_remedy(&detection->hints, "shoe", 1, "if the deck is a full one");
        return QUESTION(ctx, detection,
                        "no deal has a rank twice, so the deck may have one card of each rank");
    }
    if (!has_copies) {
        return SHELF_OK;
    }
    shf_add_numeric_remedy(&detection->hints, "shoe", SHF_MAX(likely_decks(seen, set), 2U),
                           "if the shoe has that many decks, as seems likely");
    shf_add_numeric_remedy(&detection->hints, "shoe", 1, "if the cards come from one deck");
    return QUESTION(
        ctx, detection,
        "the log holds only part of each deck, and its deals have more copies of a card "
        "than one deck gives, so the number of decks in the shoe is needed");
}

/* The logarithm of the chance that no row has any of `missing` given cards. */
static double log_chance_unseen(const shf_survey *survey, uint32_t cards, uint32_t missing)
{
    double sum = 0;
    for (size_t row = 0; row < survey->count && sum > -1000; row++) {
        for (uint32_t i = 0; i < shf_row_size(survey, row) && i + missing < cards; i++) {
            sum += log1p(-(double)missing / (cards - i));
        }
    }
    return sum;
}

static double log_choose(uint32_t n, uint32_t k)
{
    double sum = 0;
    for (uint32_t i = 0; i < k; i++) {
        sum += log((double)(n - i) / (i + 1));
    }
    return sum;
}

/* A stripped deck lacks whole ranks; a few other cards may be taken out too. */
static shelf_status doubt_full_deck(shelf_ctx *ctx, shf_detection *detection, const tally *seen,
                                    const shf_survey *survey, const shf_card_set *set)
{
    const uint32_t ranks = SHF_MIN(set->kinds, (uint32_t)SHF_RANKS);
    uint32_t unseen = 0;
    uint32_t unseen_ranks = ranks;
    uint32_t example = 0;
    bool has_rank[SHF_RANKS] = {false};
    for (uint32_t kind = set->kinds; kind >= 1; kind--) {
        unseen += seen->counts[kind] == 0;
        if (seen->counts[kind] > 0 && !has_rank[(kind - 1) % SHF_RANKS]) {
            has_rank[(kind - 1) % SHF_RANKS] = true;
            unseen_ranks--;
        }
    }
    for (uint32_t kind = set->kinds; kind >= 1; kind--) {
        const bool is_lacking =
            unseen_ranks > 0 ? !has_rank[(kind - 1) % SHF_RANKS] : seen->counts[kind] == 0;
        example = is_lacking ? kind : example;
    }
    const double by_rank =
        log_choose(ranks, unseen_ranks) +
        log_chance_unseen(survey, set->cards, unseen_ranks * set->cards / SHF_RANKS);
    const double by_card = log_choose(set->kinds, unseen) +
                           log_chance_unseen(survey, set->cards, unseen * set->copies[1]);
    /* Single cards may be out of one deck, but a shoe is stripped by rank. */
    if ((set->cards > FACES ? by_rank : SHF_MIN(by_rank, by_card)) >= log(doubt)) {
        return SHELF_OK;
    }
    const bool is_shoe = set->cards > FACES;
    if (unseen_ranks > 0 && !is_shoe) {
        shf_add_numeric_remedy(&detection->hints, "cards", FACES - unseen_ranks * SHF_SUITS,
                               "if the deck lacks those ranks");
    }
    if (!is_shoe) {
        shf_add_numeric_remedy(&detection->hints, "shoe", 1, "if the deck is a full one");
    }
    shf_add_remedy(&detection->hints, "start", "", "to list the cards of the deck");
    return QUESTION(ctx, detection,
                    "the log holds only part of each deck, and lacks %u of the %u cards, such as "
                    "%s. Either the deck is a stripped one, or the shuffler is not fair",
                    unseen, set->kinds, set->names[example].text);
}

/* A smaller deck ends sharply: its highest number comes about as often as any. So does a shuffle
 * that never brings up the bottom cards, so the size that was given stands, and this is only noted.
 */
static void note_highest(shf_deal_finding *deal, const tally *seen, const shf_survey *survey,
                         const shf_card_set *set)
{
    uint32_t top = set->kinds;
    while (top > 1 && seen->counts[top] == 0) {
        top--;
    }
    const uint32_t missing = (set->kinds - top) * set->copies[1];
    if (4.0 * seen->counts[top] * top >= seen->cards &&
        log_chance_unseen(survey, set->cards, missing) < log(doubt)) {
        deal->highest_seen = top;
    }
}

/* How many cards would come once more often in a row than any does, by the hypergeometric law. If
 * that is 12, none does with a chance of about exp(-12). An audit has little power against that and
 * could pass the log, so it is refused. A smaller shoe would pass too, and is offered only if each
 * deal is exactly that shoe. */
static shelf_status doubt_shoe(shelf_ctx *ctx, shf_detection *detection, const tally *seen,
                               const shf_survey *survey, const shf_card_set *set)
{
    const uint32_t copies = set->copies[1];
    const uint32_t more = seen->most_copies + 1;
    const uint32_t dealt = survey->typical;
    if (more > copies || more > dealt || dealt > set->cards || copies - more > set->cards - dealt) {
        return SHELF_OK;
    }
    const double chance =
        exp(log_choose(dealt, more) + log_choose(set->cards - dealt, copies - more) -
            log_choose(set->cards, copies));
    if (chance * set->kinds * (double)survey->count < 12) {
        return SHELF_OK;
    }
    if (dealt == seen->most_copies * set->kinds && dealt % FACES == 0) {
        shf_add_numeric_remedy(&detection->hints, "shoe", dealt / FACES,
                               "if each deal is a whole shoe");
    }
    return QUESTION(ctx, detection,
                    "no deal has more than %u of any card. If the shoe does have %u decks, the "
                    "shuffler is not fair: it does not mix them together",
                    seen->most_copies, set->cards / FACES);
}

static shelf_status doubt_tally(shelf_ctx *ctx, shf_detection *detection, const tally *seen,
                                const shf_survey *survey, const shf_card_set *set)
{
    const bool is_numbered = survey->dialect.notation == SHF_NUMBERS && survey->dialect.ranks == 0;
    if (is_numbered) {
        note_highest(&detection->deal, seen, survey, set);
    }
    if (detection->options.cards == 0 && set->cards == FACES) {
        SHF_TRY(doubt_full_deck(ctx, detection, seen, survey, set));
        return doubt_one_deck(ctx, detection, seen, survey, set);
    }
    const bool is_shoe = set->cards > FACES && set->cards % FACES == 0 && set->kinds <= FACES &&
                         set->copies[1] >= set->cards / FACES && survey->dialect.ranks != 10;
    if (is_shoe && !is_numbered) {
        SHF_TRY(doubt_full_deck(ctx, detection, seen, survey, set));
    }
    return is_shoe ? doubt_shoe(ctx, detection, seen, survey, set) : SHELF_OK;
}

shelf_status shf_doubt_deck(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey,
                            const shf_card_set *set)
{
    if (detection->options.start != NULL) {
        return SHELF_OK;
    }
    tally seen;
    SHF_TRY(count_rows(ctx, &seen, survey, set));
    const shelf_status status = doubt_tally(ctx, detection, &seen, survey, set);
    shf_free(seen.counts);
    return status;
}
