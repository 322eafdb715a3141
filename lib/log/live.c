#include "log/live.h"

#include "log/detect/ambiguity.h"

enum {
    DEALS_TO_SHOW_HANDS = 32,
    MOST_WIDE_RECORDS = 64,
    MOST_LINES = 8192,
    LINES_TRIED_SINGLY = 256
};

/* One line may be a header, or a deck that lacks its highest number, or have an id that passes for
 * a card; and a few deals may be sorted by chance. */
static uint64_t decks_needed(const shf_detection *detection)
{
    const shf_dialect_score *best = &detection->best;
    const shf_dialect *dialect = &best->dialect;
    const shf_log_options *options = &detection->options;
    if (dialect->layout == SHF_DEALS) {
        const bool is_stated =
            options->deal.hand_count > 0 && options->cards != 0 &&
            (dialect->notation != SHF_NUMBERS || detection->deal.takes_every_field);
        return is_stated ? 1 : DEALS_TO_SHOW_HANDS;
    }
    if (detection->deal.may_hide_hands) {
        return best->good + 1;
    }
    const bool is_known = options->cards != 0 || dialect->set->cards % SHF_FIRST_JOKER == 0;
    if (best->in_order == best->good || (!is_known && dialect->set->cards < 20)) {
        return 4;
    }
    return is_known && dialect->layout == SHF_ROWS &&
                   dialect->lookalikes[0] + dialect->lookalikes[1] == 0
               ? 1
               : 2;
}

shelf_status shf_is_enough_live(shelf_ctx *ctx, bool *is_enough, shf_detection *detection,
                                uint64_t lines)
{
    *is_enough = lines >= MOST_LINES;
    /* Each try reads all the lines so far, so later ones are spaced out. */
    if (*is_enough || (lines > LINES_TRIED_SINGLY && lines % (LINES_TRIED_SINGLY / 4) != 0)) {
        return SHELF_OK;
    }
    const shelf_status status = shf_detect(ctx, detection);
    const shf_dialect_score *best = &detection->best;
    const shf_token_counts *tokens = &detection->tokens;
    const bool is_partial = detection->cause == SHF_DEAL_QUESTION;
    *is_enough = (status == SHELF_OK && best->good > 0 && best->good >= decks_needed(detection)) ||
                 (tokens->records >= MOST_WIDE_RECORDS &&
                  (is_partial || tokens->widest >= 20 ||
                   (best->good == 0 && tokens->fields[SHF_WORDS] >= 2 * tokens->records))) ||
                 (detection->cause == SHF_FIRST_IN_ORDER && best->good > best->in_order);
    shf_release_set(best->dialect.set, &detection->options);
    return status == SHELF_ERROR_MEMORY ? status : SHELF_OK;
}
