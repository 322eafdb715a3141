/* Hands each deck to the caller, relative to the order that went in, and accounts for bad ones. */
#include "log/log.h"

static void set_start(shf_log_file *file, const uint32_t *kinds, uint32_t cards)
{
    for (uint32_t i = 0; i < cards; i++) {
        file->start[i] = (uint16_t)kinds[i];
        file->place[kinds[i]] = (uint16_t)(i + 1);
    }
    file->has_start = true;
}

static shelf_status deliver_good(shelf_log *log, const shf_hand *hand, const shf_pack *pack)
{
    shf_log_file *file = &log->file;
    const bool is_shoe = pack->kinds < pack->cards;
    const bool is_refused = file->bad > 0 && log->on_bad_deck == NULL;
    file->good++;
    file->last_was_bad = false;
    if (file->has_start && !is_refused) {
        for (uint32_t i = 0; i < pack->cards; i++) {
            file->deck[i] = is_shoe ? (uint16_t)hand->cards[i] : file->place[hand->cards[i]];
        }
        file->decks++;
        file->deck_line = hand->line;
        const shelf_status status =
            log->on_deck(log->state, file->deck, is_shoe ? file->start : NULL, pack->cards);
        file->deck_line = 0;
        SHF_TRY(status);
    }
    if (log->options.chained) {
        set_start(file, hand->cards, pack->cards);
    }
    return SHELF_OK;
}

static const char *advice(const shelf_log *log)
{
    if (log->file.good > 0) {
        return log->file.first_was_bad ? "Mend the log, leave bad decks out with --skip-bad, or "
                                         "pass over a title with --skip-lines"
                                       : "Mend the log, or leave bad decks out with --skip-bad";
    }
    return log->given != NULL ? "No deck is good, so check the cards that --start gives"
                              : "No deck is good. If those are the right cards, give them with "
                                "--start; if some fields are not cards, use --skip-columns";
}

static shelf_status deliver_bad(shelf_ctx *ctx, shelf_log *log, const shf_hand *hand,
                                const shf_plan *plan)
{
    shf_log_file *file = &log->file;
    shf_phrase problem = {0};
    shf_hand_describe(&problem, hand, plan->pack);
    const bool has_lost_count = plan->layout == SHF_COUNTED && file->last_was_bad;
    file->first_was_bad |= file->good == 0;
    file->bad++;
    file->last_was_bad = true;
    file->has_start = !log->options.chained;
    if (has_lost_count) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "%s, and the deck before it is bad too. With no breaks between decks, a "
                        "missing or extra card puts all the rest out of step; mend the log, or %s",
                        problem.text,
                        log->options.cards != 0 ? "check the size that --cards gives"
                                                : "give the size of a deck with --cards");
    }
    if (log->on_bad_deck != NULL) {
        return log->on_bad_deck(log->state, hand->line, problem.text);
    }
    const size_t said = file->problems.size;
    shf_say(&file->problems, "%s%s", said == 0 ? "" : "; ", problem.text);
    if (file->problems.size == said) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "%s; and there are more, from line %llu. %s",
                        file->problems.text, (unsigned long long)hand->line, advice(log));
    }
    return SHELF_OK;
}

static shelf_status deliver(shelf_ctx *ctx, void *state, const shf_reading *reading,
                            shf_verdict verdict)
{
    if (verdict == SHF_RIVAL) {
        return shf_refuse_rival(ctx, reading->hand.line);
    }
    return verdict == SHF_GOOD ? deliver_good(state, &reading->hand, reading->plan.pack)
                               : deliver_bad(ctx, state, &reading->hand, &reading->plan);
}

shelf_status shf_open_delivery(shelf_ctx *ctx, shelf_log *log, const shf_plan *plan)
{
    shf_log_file *file = &log->file;
    const size_t cards = plan->pack->cards;
    shf_share(plan->pack);
    SHF_TRY(shf_reading_open(ctx, &file->reading, plan, deliver, log));
    file->deck = shf_alloc(ctx, 3 * cards + 1, sizeof *file->deck);
    if (file->deck == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    file->start = file->deck + cards;
    file->place = file->start + cards;
    file->follows_given = log->given != NULL && (!log->options.chained || log->files == 0);
    if (file->follows_given || !log->options.chained) {
        set_start(file, plan->pack->order, plan->pack->cards);
    }
    return SHELF_OK;
}

shelf_status shf_close_delivery(shelf_ctx *ctx, shelf_log *log)
{
    const shf_log_file *file = &log->file;
    if (file->problems.size > 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "%s. %s", file->problems.text, advice(log));
    }
    if (file->good == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "%s", advice(log));
    }
    if (file->decks == 0) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_LOG,
            "--chained needs two good decks in a row, as the first only gives the start");
    }
    return SHELF_OK;
}

uint64_t shelf_log_deck_line(const shelf_log *log)
{
    return log == NULL ? 0 : log->file.deck_line;
}

const char *shelf_log_card_name(const shelf_log *log, uint32_t card)
{
    if (shelf_log_deck_line(log) == 0) {
        return "";
    }
    const shf_pack *pack = log->file.reading.plan.pack;
    if (card == 0 || card > pack->kinds) {
        return "";
    }
    return pack->names[pack->kinds < pack->cards ? card : log->file.start[card - 1]].text;
}
