/* A record as a deck. It is a good one, a bad one, or text that never meant to be one. */
#include <string.h>

#include "log/reading.h"

static bool is_whole_at(shf_reading *reading, size_t first)
{
    const shf_pack *pack = reading->plan.pack;
    shf_identify(reading, reading->hand.cards, reading->fields.at + first, pack->cards);
    return shf_hand_is_whole(&reading->hand, pack);
}

/* For a row of unusual width. Its cards may stand anywhere, unless fields that pass for cards stand
 * beside them: one of those could then fill the place of a missing card. */
static bool is_whole_in(shf_reading *reading, shf_span run)
{
    const shf_plan *plan = &reading->plan;
    const size_t cards = plan->pack->cards;
    const size_t found = shf_count_cards(reading->cards.data, (shf_span){0, reading->fields.count});
    if (found < cards || shf_is_crowded(found - cards, cards)) {
        return false;
    }
    if (plan->lookalikes[0] + plan->lookalikes[1] == 0) {
        return run.end - run.begin == cards && is_whole_at(reading, run.begin);
    }
    return run.end == plan->first + cards + plan->lookalikes[1] &&
           is_whole_at(reading, plan->first);
}

/* The fields where a bad row's cards should be. */
static shf_span place_of_cards(const shf_reading *reading, shf_span run)
{
    const shf_plan *plan = &reading->plan;
    const size_t count = reading->fields.count;
    const uint32_t *cards = reading->cards.data;
    const size_t after = plan->fields - SHF_MIN(plan->fields, plan->first + plan->pack->cards);
    const bool starts_early = plan->lookalikes[0] == 0 && run.end > plan->first;
    shf_span span = {SHF_MIN(starts_early ? run.begin : count, SHF_MIN(plan->first, count)),
                     count - SHF_MIN(count, after)};
    span.end = SHF_MAX(span.begin, span.end);
    /* A row that was cut short has lost its last columns. */
    while (count + 1 < plan->fields && span.end < count && cards[span.end] != 0) {
        span.end++;
    }
    return span;
}

/* The most fields in a row that count up by one, and how many are numbers or playing cards. */
static size_t longest_count(const shf_fields *fields, size_t *cardlike)
{
    size_t longest = 0;
    size_t length = 0;
    shf_key previous = 0;
    for (size_t i = 0; i < fields->count; i++) {
        const shf_key key = shf_key_of(fields->at[i]);
        const shf_family family = shf_family_of(key);
        *cardlike += family == SHF_NUMBERS || family == SHF_PLAYING || family == SHF_SUITLESS;
        length = family != SHF_NUMBERS ? 0 : key == previous + 1 ? length + 1 : 1;
        longest = SHF_MAX(longest, length);
        previous = key;
    }
    return longest;
}

static size_t count_filled(const shf_fields *fields, shf_span span)
{
    size_t count = 0;
    for (size_t i = span.begin; i < span.end; i++) {
        count += fields->at[i].size > 0;
    }
    return count;
}

/* Nothing but cards, and perhaps half of one more. Not "6 decks": half of a number is a number. */
static bool is_cut_short(const shf_reading *reading, shf_span span, size_t found, size_t width)
{
    const size_t leading =
        shf_count_cards(reading->cards.data, (shf_span){span.begin, span.begin + found});
    return found > 0 &&
           (found == width || (leading + 1 == width && reading->plan.pack->family != SHF_NUMBERS));
}

static bool means_to_be_a_deck(const shf_reading *reading, shf_span span)
{
    const size_t cards = reading->plan.pack->cards;
    const size_t width = count_filled(&reading->fields, span);
    const size_t found = shf_count_cards(reading->cards.data, span);
    const bool is_wide = reading->fields.count >= cards;
    if (reading->hands > 0) {
        const bool is_mostly_cards = 2 * found > width && (found >= 3 || width >= cards);
        return is_mostly_cards || is_cut_short(reading, span, found, width) ||
               2 * found >= SHF_MAX(cards, 8) ||
               (is_wide && reading->fields.count >= SHF_MAX(reading->plan.fields, 8));
    }
    /* Above the first deck there are titles, and headers: "Card 1, Card 2" or "1, 2, 3". */
    size_t cardlike = 0;
    if (longest_count(&reading->fields, &cardlike) >= cards) {
        return false;
    }
    return (2 * found > width && (found >= 3 || width == reading->fields.count)) ||
           (is_wide && 4 * cardlike > 3 * reading->fields.count && cardlike >= 8);
}

static bool repeats_a_header(const shf_reading *reading, const shf_record *record)
{
    const uint64_t hash = shf_hash(record->text, record->size);
    for (size_t i = 0; i < SHF_COUNT(reading->headers); i++) {
        if (reading->headers[i] == hash) {
            return true;
        }
    }
    return false;
}

static shelf_status ignore(shelf_ctx *ctx, shf_reading *reading, const shf_record *record)
{
    if (reading->hands == 0) {
        SHF_TRY(shf_read_header(ctx, reading));
        reading->headers[reading->ignored % SHF_COUNT(reading->headers)] =
            shf_hash(record->text, record->size);
    }
    shf_ignore_line(reading, record);
    return SHELF_OK;
}

static shelf_status pass_bad_row(shelf_ctx *ctx, shf_reading *reading, shf_span span)
{
    const uint32_t *cards = reading->cards.data;
    shf_hand_begin(&reading->hand, reading->plan.pack, reading->hand.line);
    for (size_t i = span.begin; i < span.end; i++) {
        if (reading->fields.at[i].size > 0) {
            shf_hand_add(&reading->hand, reading->plan.pack, cards[i], reading->fields.at[i]);
        }
    }
    return shf_pass_hand(ctx, reading, SHF_BAD);
}

static shelf_status pass_good_row(shelf_ctx *ctx, shf_reading *reading, const shf_record *record)
{
    reading->is_json |= record->is_json;
    if (reading->places != NULL) {
        shf_follow_header(reading);
    }
    return shf_pass_hand(ctx, reading, SHF_GOOD);
}

static shelf_status read_other_value(shelf_ctx *ctx, shf_reading *reading)
{
    const bool is_rival = !reading->plan.name_is_chosen &&
                          reading->fields.count == reading->plan.pack->cards &&
                          is_whole_at(reading, 0);
    return is_rival ? reading->on_hand(ctx, reading->state, reading, SHF_RIVAL) : SHELF_OK;
}

shelf_status shf_read_row(shelf_ctx *ctx, shf_reading *reading, const shf_record *record)
{
    const shf_plan *plan = &reading->plan;
    const size_t count = reading->fields.count;
    reading->hand.line = reading->hand.last_line = record->line;
    if (record->name != 0 && record->name != plan->name) {
        return read_other_value(ctx, reading);
    }
    if (count == 0 && !record->is_json) {
        return SHELF_OK;
    }
    if (plan->header_line != 0 &&
        (record->line == plan->header_line || repeats_a_header(reading, record))) {
        return ignore(ctx, reading, record);
    }
    if (count == plan->fields && plan->first + plan->pack->cards <= count &&
        is_whole_at(reading, plan->first)) {
        return pass_good_row(ctx, reading, record);
    }

    SHF_TRY(shf_identify_all(ctx, reading));
    const shf_span run = shf_longest_run(reading->cards.data, count);
    if (is_whole_in(reading, run)) {
        return pass_good_row(ctx, reading, record);
    }
    const shf_span span = place_of_cards(reading, run);
    const bool is_deck = record->name != 0 || count == 0 ||
                         (means_to_be_a_deck(reading, span) && !repeats_a_header(reading, record));
    return is_deck ? pass_bad_row(ctx, reading, span) : ignore(ctx, reading, record);
}
