#include "log/partial/other_columns.h"

#include <math.h>

enum {
    MOST_COLUMNS = 64,
    LEAST_YEAR = 1900,
    COLUMNS_FOR_REPLACEMENT = 8,
    LEAST_CLASHES = 3,
    MOST_DOUBTED = 3 /* columns at either end, as a date has */
};

typedef struct column {
    size_t rows;
    size_t beyond;  /* rows in which it is over the limit */
    size_t steps;   /* rows in which it is one more than in the row before, or one less */
    size_t clashes; /* rows in which another column has the same number */
    uint32_t highest;
    size_t at_highest;
    double sum;
} column;

static column column_at(const shf_survey *survey, uint32_t place, uint32_t limit)
{
    column seen = {0};
    size_t steps[2] = {0, 0};
    uint32_t previous = 0;
    for (size_t row = 0; row < survey->count; row++) {
        const shf_card_id *ids = shf_row_ids(survey, row);
        const uint32_t size = shf_row_size(survey, row);
        if (place >= size) {
            continue;
        }
        const uint32_t value = shf_card_value(ids[place]);
        steps[0] += seen.rows > 0 && value == previous + 1;
        steps[1] += seen.rows > 0 && value + 1 == previous;
        seen.rows++;
        seen.sum += value;
        seen.beyond += value > limit;
        seen.at_highest = value > seen.highest ? 1 : seen.at_highest + (value == seen.highest);
        seen.highest = SHF_MAX(seen.highest, value);
        size_t copies = 0;
        for (uint32_t i = 0; i < SHF_MIN(size, (uint32_t)MOST_COLUMNS); i++) {
            copies += ids[i] == ids[place];
        }
        seen.clashes += copies > 1;
        previous = value;
    }
    seen.steps = SHF_MAX(steps[0], steps[1]);
    return seen;
}

static bool counts_rows(const column *seen)
{
    return seen->rows >= 4 && 4 * seen->steps >= 3 * seen->rows;
}

/* Numbers a little over the highest card mean that the deck is larger than was said. A column that
 * counts the rows within the range of the cards could be a deck that is cut by one card each time,
 * so it is dropped only once it leaves that range. */
static bool is_no_card(const shf_survey *survey, uint32_t place, uint32_t highest)
{
    const column seen = column_at(survey, place, highest == 0 ? LEAST_YEAR - 1 : highest);
    return (4 * seen.beyond >= 3 * seen.rows && seen.highest > 3 * highest) ||
           (counts_rows(&seen) && (highest == 0 || seen.beyond > 0));
}

void shf_drop_other_columns(shf_survey *survey, const shf_log_options *options, uint32_t highest)
{
    if (survey->dialect.member.key != 0) {
        return;
    }
    const uint32_t width = SHF_MIN(survey->typical, (uint32_t)MOST_COLUMNS);
    uint32_t best[2] = {0, 0};
    for (uint32_t begin = 0, place = 0; place < width; place++) {
        if (is_no_card(survey, place, highest)) {
            begin = place + 1;
        } else if (place + 1 - begin > best[1] - best[0] &&
                   (begin == 0 || !options->has_skip_columns)) {
            best[0] = begin;
            best[1] = place + 1;
        }
    }
    if (best[1] > 0) {
        shf_survey_trim(survey, best[0], best[1] < width ? survey->typical - best[1] : 0);
    }
}

/* Whether the columns stop short of the highest card, and sharply, as a month or a ball from a
 * smaller drum does. A poor shuffle's top cards are low too, but they thin out by degrees. */
static bool has_smaller_range(const shf_survey *survey, uint32_t begin, uint32_t end,
                              uint32_t limit)
{
    uint32_t highest = 1;
    size_t at_highest = 0;
    size_t cards = 0;
    double sum = 0;
    for (uint32_t place = begin; place < end; place++) {
        const column seen = column_at(survey, place, limit);
        at_highest = seen.highest > highest    ? seen.at_highest
                     : seen.highest == highest ? at_highest + seen.at_highest
                                               : at_highest;
        highest = SHF_MAX(highest, seen.highest);
        cards += seen.rows;
        sum += seen.sum;
    }
    return highest < limit && (double)cards * log((double)highest / limit) < log(1e-4) &&
           4 * at_highest * highest >= cards && sum >= 0.4 * highest * (double)cards;
}

/* Numbers from two drums clash by chance in about one row of `limit` for each other column. A slip
 * is rarer than that. The doubt is 0 for none, and otherwise grows with the clashes. */
static size_t doubt_of(const shf_survey *survey, const shf_card_set *set, uint32_t begin,
                       uint32_t end, bool is_first, uint32_t limit)
{
    /* A large hand has clashes whichever column causes them, so its outer card stands for it. That
     * card is the least or the greatest, and so has a smaller range by rights. */
    const bool is_part = end - begin <= MOST_DOUBTED && end - begin < survey->typical;
    if (!is_part) {
        begin = is_first ? begin : end - 1;
        end = begin + 1;
    }
    if (end > MOST_COLUMNS) {
        return 0;
    }
    size_t clashes = 0;
    bool counts = false;
    for (uint32_t place = begin; place < end; place++) {
        const column seen = column_at(survey, place, limit);
        clashes += seen.clashes;
        counts |= counts_rows(&seen);
    }
    const bool clashes_often = !shf_card_set_has_copies(set) && clashes >= LEAST_CLASHES &&
                               3 * clashes * limit >= survey->count * (survey->typical - 1);
    if (is_part && (counts || has_smaller_range(survey, begin, end, limit))) {
        return SIZE_MAX;
    }
    return clashes_often ? clashes : 0;
}

/* A column is held against the others, so numbers that come in none of them do not count. */
static uint32_t highest_card(const shf_card_set *set, const shf_deal_finding *deal)
{
    const uint32_t kinds = deal->highest_seen != 0 ? deal->highest_seen : set->kinds;
    uint32_t highest = 1;
    for (uint32_t kind = 1; kind <= kinds; kind++) {
        highest = SHF_MAX(highest, shf_card_value(set->ids[kind]));
    }
    return highest;
}

/* A date or a bonus ball clashes with the cards too, but then the cards do not with each other. */
bool shf_is_with_replacement(const shf_survey *survey, uint32_t size)
{
    const uint32_t width = SHF_MIN(survey->typical, (uint32_t)COLUMNS_FOR_REPLACEMENT);
    size_t all = 0;
    for (uint32_t place = 1; place < width; place++) {
        size_t clashes = 0;
        for (size_t row = 0; row < survey->count; row++) {
            const shf_card_id *ids = shf_row_ids(survey, row);
            clashes += place < shf_row_size(survey, row) && ids[place - 1] == ids[place];
        }
        if (3 * clashes * size < survey->count) {
            return false;
        }
        all += clashes;
    }
    return all >= LEAST_CLASHES;
}

/* Where the last hand begins, or else the last card. */
static uint32_t start_of_last(const shf_deal_shape *shape, uint32_t width)
{
    uint32_t held = 0;
    for (uint32_t hand = 0; hand < shape->hand_count; hand++) {
        held += shape->hands[hand];
    }
    return width - (held == width ? shape->hands[shape->hand_count - 1] : 1);
}

shelf_status shf_doubt_columns(shelf_ctx *ctx, shf_detection *detection, const shf_survey *survey)
{
    const shf_log_options *options = &detection->options;
    const shf_card_set *set = detection->best.dialect.set;
    const shf_deal_shape *shape = &detection->deal.shape;
    const uint32_t limit = highest_card(set, &detection->deal);
    const uint32_t width = survey->typical;
    const uint32_t first_end = shape->hand_count > 0 ? shape->hands[0] : 1;
    const uint32_t last = start_of_last(shape, width);
    const bool is_first_settled = options->has_skip_columns || survey->dialect.member.key != 0 ||
                                  detection->deal.takes_every_field;
    const bool is_last_settled = options->deal.dealt != 0 || detection->deal.varies;
    const size_t of_first = is_first_settled ? 0 : doubt_of(survey, set, 0, first_end, true, limit);
    const size_t of_last = is_last_settled ? 0 : doubt_of(survey, set, last, width, false, limit);
    const bool doubts_first = of_first > 0 && of_first >= of_last;
    const bool doubts_last = of_last > 0 && of_last >= of_first;
    if (!doubts_first && !doubts_last) {
        return SHELF_OK;
    }
    shf_remedies *hints = &detection->hints;
    if (doubts_first) {
        uint32_t others = first_end <= MOST_DOUBTED && first_end + 2 <= width ? first_end : 1;
        while (others < MOST_DOUBTED && others + 2 < width &&
               has_smaller_range(survey, others, others + 1, limit) &&
               (others >= shape->hand_count || shape->hands[others] == 1)) {
            others++;
        }
        shf_add_numeric_remedy(hints, "skip_columns", survey->dialect.first + others,
                               "if the fields before that are no cards");
    }
    if (!doubts_first) {
        shf_add_numeric_remedy(hints, "dealt",
                               width - last <= MOST_DOUBTED && last > 0 ? last : width - 1,
                               "to leave out the numbers after those");
    }
    if (detection->best.bad == 0 && !detection->deal.varies) {
        shf_add_numeric_remedy(hints, "dealt", width, "if they are all cards of one deck");
    }
    detection->cause = SHF_DEAL_QUESTION;
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "the %s of the %u numbers in each deal does not behave as a card of the same "
                    "deck, so it may be %s",
                    doubts_first && doubts_last ? "first or the last"
                    : doubts_first              ? "first"
                                                : "last",
                    width,
                    doubts_first && doubts_last ? "an id, a date or a bonus ball"
                    : doubts_first              ? "an id or a part of a date"
                                                : "a bonus ball or a count");
}
