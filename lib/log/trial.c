/* Trying a plan on the sample, and choosing between two. */
#include <string.h>

#include "log/study.h"

/* As it would have gone in, or counting up as a header does. */
static bool is_in_order(const shf_hand *hand, const shf_pack *pack)
{
    bool counts_up = pack->family == SHF_NUMBERS;
    for (uint32_t i = 1; counts_up && i < pack->cards; i++) {
        counts_up = pack->keys[hand->cards[i]] == pack->keys[hand->cards[i - 1]] + 1;
    }
    return counts_up || memcmp(hand->cards, pack->order, pack->cards * sizeof *pack->order) == 0;
}

static bool is_stacked(const shf_hand *hand, const shf_pack *pack)
{
    uint64_t difference = 0;
    for (uint32_t i = 0; i < pack->kinds; i++) {
        difference += shf_signature(&pack->keys[hand->cards[i]], 1);
        difference -= shf_signature(&pack->keys[i + 1], 1);
    }
    return difference == 0;
}

static bool has_digits_outside(const shf_reading *reading)
{
    const shf_plan *plan = &reading->plan;
    bool found = false;
    for (size_t i = 0; i < reading->fields.count; i++) {
        const shf_field field = reading->fields.at[i];
        const bool is_outside = i < plan->first || i >= plan->first + plan->pack->cards;
        for (size_t j = 0; is_outside && j < field.size; j++) {
            found |= field.text[j] >= '0' && field.text[j] <= '9';
        }
    }
    return found;
}

static uint64_t fit_of_bad(const shf_hand *hand, const shf_pack *pack)
{
    uint64_t missing = 0;
    for (uint32_t kind = 1; kind <= pack->kinds; kind++) {
        missing += (uint64_t)SHF_MAX(hand->owed[kind], 0);
    }
    const uint64_t right = pack->cards - missing;
    const uint64_t wrong = missing + (hand->size - right);
    return right > wrong ? (right - wrong + 1) / 2 : 0;
}

static void note_good(shf_trial *trial, const shf_reading *reading)
{
    const shf_hand *hand = &reading->hand;
    const shf_pack *pack = reading->plan.pack;
    const bool in_order = is_in_order(hand, pack);
    const uint32_t ends[2] = {hand->cards[0], hand->cards[pack->cards - 1]};
    for (int end = 0; end < 2; end++) {
        trial->ends[end] = trial->good == 0 || trial->ends[end] == ends[end] ? ends[end] : 0;
    }
    if (reading->hands == 0) {
        trial->starts_in_order = in_order;
        trial->first_lines[0] = hand->line;
        trial->first_lines[1] = hand->last_line;
    }
    if (trial->good < 2 && reading->plan.layout == SHF_ROWS) {
        trial->has_digits[trial->good] = has_digits_outside(reading);
    }
    trial->in_order += in_order;
    trial->stacked += pack->kinds < pack->cards && is_stacked(hand, pack);
    trial->fit += pack->cards;
    trial->good++;
}

static shelf_status note_hand(shelf_ctx *ctx, void *state, const shf_reading *reading,
                              shf_verdict verdict)
{
    (void)ctx;
    shf_trial *trial = state;
    if (verdict == SHF_GOOD) {
        note_good(trial, reading);
    } else if (verdict == SHF_BAD) {
        trial->fit += fit_of_bad(&reading->hand, reading->plan.pack);
        trial->bad++;
    } else if (trial->rival_line == 0) {
        trial->rival_line = reading->hand.line;
    }
    return SHELF_OK;
}

shelf_status shf_run_trial(shelf_ctx *ctx, shf_trial *trial, const shf_study *study,
                           const shf_plan *plan)
{
    shf_reading reading;
    *trial = (shf_trial){.plan = *plan};
    shelf_status status = shf_reading_open(ctx, &reading, plan, note_hand, trial);
    if (status == SHELF_OK) {
        status = shf_read_sample(ctx, study, &reading);
    }
    trial->ignored_fields = reading.ignored_fields;
    trial->has_text_beside = reading.has_text_beside;
    trial->has_text_after = reading.has_text_after;
    trial->widest = reading.widest;
    trial->is_json = reading.is_json;
    shf_reading_clear(&reading);
    /* A header that counts its columns must not outweigh the one deck below it. */
    if (trial->starts_in_order && trial->good == 1 && trial->bad > 0) {
        trial->fit -= plan->pack->cards / 2;
    }
    return status;
}

/* Any text has "1 2" in it somewhere, so a small pack must explain much of the file. */
static bool is_credible(const shf_study *study, const shf_trial *trial)
{
    const shf_plan *plan = &trial->plan;
    const uint64_t cards = plan->pack->cards;
    const uint64_t room = (trial->good + trial->bad) * cards;
    /* Several decks on a line may be one that went in and one that came out. */
    if (trial->widest > cards + 1 && !study->options.has_cards) {
        return false;
    }
    if (trial->fit == 0 || study->given != NULL) {
        return trial->fit > 0;
    }
    /* One deck alone cannot show that its words are cards, or that a playing card is not one. */
    const bool needs_two =
        plan->pack->family == SHF_WORDS ||
        (plan->pack->family == SHF_PLAYING && plan->lookalikes[0] + plan->lookalikes[1] > 0);
    if (needs_two && trial->good < 2) {
        return false;
    }
    return (trial->good > 0 && cards >= 20) ||
           (4 * trial->fit >= room && trial->ignored_fields <= 4 * room + 64 &&
            plan->fields <= 4 * cards + 16);
}

static bool is_sound_in_rows(const shf_trial *trial)
{
    return trial->plan.layout == SHF_ROWS && trial->good > trial->bad;
}

static bool is_better(const shf_trial *trial, const shf_trial *best)
{
    const shf_pack *pack = trial->plan.pack;
    const shf_pack *rival = best->plan.pack;
    if (rival == NULL) {
        return true;
    }
    /* A shuffler that never moves its last card is still dealing the larger deck. */
    if (is_sound_in_rows(trial) && is_sound_in_rows(best) && pack->family == rival->family &&
        pack->cards != rival->cards) {
        return pack->cards > rival->cards;
    }
    /* A good row shows better than a bad one where the cards are. */
    if (trial->good > 0 && trial->good == best->good && pack->cards == rival->cards &&
        trial->plan.layout == best->plan.layout && trial->plan.is_guess != best->plan.is_guess) {
        return best->plan.is_guess;
    }
    /* Bad rows can always be run together into one bad shoe. */
    if (best->plan.layout == SHF_ROWS && trial->plan.layout != SHF_ROWS && trial->good == 0) {
        return false;
    }
    return trial->fit > best->fit;
}

static bool is_tie(const shf_trial *trial, const shf_trial *best)
{
    return trial->good > 0 && trial->fit == best->fit &&
           trial->plan.separator == best->plan.separator && trial->plan.first != best->plan.first &&
           trial->plan.lookalikes[0] != best->plan.lookalikes[0];
}

shelf_status shf_consider(shelf_ctx *ctx, shf_study *study, const shf_plan *plan)
{
    shf_trial trial;
    SHF_TRY(shf_run_trial(ctx, &trial, study, plan));
    if (!is_credible(study, &trial)) {
        return SHELF_OK;
    }
    if (is_better(&trial, &study->best)) {
        shf_free(study->best.plan.pack);
        study->best = trial;
        study->is_tied = false;
        shf_share(plan->pack);
    } else {
        study->is_tied |= is_tie(&trial, &study->best);
    }
    return SHELF_OK;
}
