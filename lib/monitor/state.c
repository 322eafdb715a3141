/* The saved state, as docs/monitoring.md defines it. Every later release must open version 1.
 *
 * Each bet has a record of its own. A bet that a state lacks starts with no capital, and takes its
 * share of later stakes only, so adding bets to the library leaves the wealth a supermartingale.
 * The reserve is not saved, but follows from the count of decks. So a later release may stake no
 * more after deck t, in all, than shf_reserve_after(t) is in this one. */
#include "monitor/state.h"

#include <sodium.h>
#include <string.h>

#include "base/memory.h"
#include "monitor/monitor.h"

static const uint8_t magic[8] = {'S', 'H', 'E', 'L', 'F', 'M', 'O', 'N'};

enum {
    VERSION = 1,
    HEADER_BYTES = sizeof magic + 4 + 4,
    RECORD_HEADER_BYTES = 2 + 2 + 4 + 4,
    WAGER_BYTES = 3 * 8
};

/* Numbers are little-endian, and a double is the 64 bits of its IEEE 754 form. */
static uint8_t *put(uint8_t *at, uint64_t value, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++) {
        at[i] = (uint8_t)(value >> (8 * i));
    }
    return at + bytes;
}

static uint8_t *put_double(uint8_t *at, double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return put(at, bits, sizeof bits);
}

typedef struct cursor {
    const uint8_t *at;
    size_t left;
    bool overran; /* everything read past the end is 0 */
} cursor;

/* The next bytes, as a cursor of their own. */
static cursor take(cursor *from, uint64_t bytes)
{
    if (bytes > from->left) {
        from->left = 0;
        from->overran = true;
        return *from;
    }
    const cursor part = {from->at, (size_t)bytes, false};
    from->at += part.left;
    from->left -= part.left;
    return part;
}

static uint64_t get(cursor *from, size_t bytes)
{
    const cursor part = take(from, bytes);
    uint64_t value = 0;
    for (size_t i = 0; i < part.left; i++) {
        value |= (uint64_t)part.at[i] << (8 * i);
    }
    return value;
}

static double get_double(cursor *from)
{
    const uint64_t bits = get(from, sizeof bits);
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static void digest_number(crypto_hash_sha256_state *hash, uint64_t value)
{
    uint8_t bytes[sizeof value];
    put(bytes, value, sizeof bytes);
    crypto_hash_sha256_update(hash, bytes, sizeof bytes);
}

void shf_digest_design(uint8_t *digest, const shelf_model *design)
{
    crypto_hash_sha256_state hash;
    crypto_hash_sha256_init(&hash);
    for (const shf_pass *pass = design->passes; pass < design->passes + design->pass_count;
         pass++) {
        const bool is_regular = pass->pattern.constant || pass->pattern.alternating;
        const uint32_t signs = is_regular ? SHF_MIN(pass->labels, 2U) : pass->labels;
        const uint32_t weights = pass->weight_sums == NULL ? 0 : pass->labels / 2;
        digest_number(&hash, pass->forward);
        digest_number(&hash, pass->labels);
        digest_number(&hash, pass->top);
        digest_number(&hash, pass->bottom);
        digest_number(&hash, signs);
        for (uint32_t label = 0; label < signs; label++) {
            digest_number(&hash, shf_pass_is_minus(pass, label));
        }
        digest_number(&hash, weights);
        for (uint32_t shelf = 0; shelf < weights; shelf++) {
            digest_number(&hash, shf_pass_shelf_weight(pass, 2 * shelf));
        }
    }
    crypto_hash_sha256_final(&hash, digest);
}

size_t shelf_monitor_state_size(const shelf_monitor *monitor)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (monitor == NULL) {
        return 0;
    }
    const size_t cards = monitor->view->set->cards;
    const size_t subject = 2 * (3 + cards + monitor->view->hand_count) + 8 + SHF_DIGEST_BYTES;
    const size_t progress = 8 + 8 + 8 + 2 * cards + 2;
    size_t size = HEADER_BYTES + subject + progress + crypto_hash_sha256_BYTES;
    for (const shf_placed_bet *placed = monitor->bets; placed < monitor->bets + monitor->bet_count;
         placed++) {
        size += RECORD_HEADER_BYTES + (size_t)placed->size.wagers * WAGER_BYTES +
                2 * placed->size.memory;
    }
    return size;
}

static uint8_t *put_view(uint8_t *at, const shelf_view *view)
{
    at = put(at, view->set->cards, 2);
    at = put(at, view->dealt, 2);
    at = put(at, view->hand_count, 2);
    for (uint32_t i = 0; i < view->set->cards; i++) {
        at = put(at, view->set->order[i], 2);
    }
    for (uint32_t hand = 0; hand < view->hand_count; hand++) {
        at = put(at, shf_view_block_size(view, hand), 2);
    }
    return at;
}

static uint8_t *put_record(uint8_t *at, const shf_placed_bet *placed, const shf_wager *wagers)
{
    at = put(at, placed->bet->id, 2);
    at = put(at, placed->after_previous, 2);
    at = put(at, placed->size.wagers, 4);
    at = put(at, placed->size.memory, 4);
    for (const shf_wager *wager = wagers; wager < wagers + placed->size.wagers; wager++) {
        at = put_double(at, wager->capital);
        at = put_double(at, wager->best);
        at = put(at, wager->onset, 8);
    }
    for (size_t i = 0; i < placed->size.memory; i++) {
        at = put(at, placed->memory[i], 2);
    }
    return at;
}

shelf_status shelf_monitor_save(shelf_ctx *ctx, void *state, size_t room,
                                const shelf_monitor *monitor)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, state);
    SHF_REQUIRE(ctx, monitor);
    const size_t size = shelf_monitor_state_size(monitor);
    if (room < size) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the state takes %zu bytes, and there are %zu",
                        size, room);
    }
    memcpy(state, magic, sizeof magic);
    uint8_t *at = put((uint8_t *)state + sizeof magic, VERSION, 4);
    at = put(at, size, 4);
    at = put_view(at, monitor->view);
    at = put_double(at, monitor->alpha);
    memcpy(at, monitor->design_digest, SHF_DIGEST_BYTES);
    at = put(at + SHF_DIGEST_BYTES, monitor->decks, 8);
    at = put(at, monitor->alarm_at, 8);
    at = put_double(at, monitor->p_value);
    for (uint32_t i = 0; i < monitor->view->set->cards; i++) {
        at = put(at, monitor->previous[i], 2);
    }
    at = put(at, monitor->bet_count, 2);
    for (size_t i = 0; i < monitor->bet_count; i++) {
        at = put_record(at, &monitor->bets[i], monitor->wagers + monitor->bets[i].first_wager);
    }
    crypto_hash_sha256(at, state, size - crypto_hash_sha256_BYTES);
    return SHELF_OK;
}

/* A state whose checksum holds, with its lists still to be read. */
typedef struct saved {
    uint32_t cards;
    uint32_t dealt;
    uint32_t hand_count;
    cursor order;
    cursor hands;
    double alpha;
    cursor design_digest;
    uint64_t decks;
    uint64_t alarm_at;
    double p_value;
    cursor previous;
    uint32_t record_count;
    cursor records;
} saved;

static shelf_status damaged(shelf_ctx *ctx, const char *how)
{
    return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the saved state is damaged: %s", how);
}

/* Every version keeps the header and the checksum, so damage is never taken for a later version. */
static shelf_status open_envelope(shelf_ctx *ctx, cursor *body, const uint8_t *state, size_t size)
{
    if (memcmp(state, magic, SHF_MIN(size, sizeof magic)) != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "this is not the saved state of a monitor");
    }
    cursor all = {state, size, false};
    take(&all, sizeof magic);
    const uint64_t version = get(&all, 4);
    const uint64_t stated_size = get(&all, 4);
    if (all.left < crypto_hash_sha256_BYTES || size < stated_size) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the saved state is cut short, at %zu bytes",
                        size);
    }
    if (size > stated_size) {
        return damaged(ctx, "it is longer than it says");
    }
    *body = take(&all, all.left - crypto_hash_sha256_BYTES);
    uint8_t checksum[crypto_hash_sha256_BYTES];
    crypto_hash_sha256(checksum, state, size - sizeof checksum);
    if (memcmp(checksum, all.at, sizeof checksum) != 0) {
        return damaged(ctx, "its checksum is wrong");
    }
    if (version != VERSION) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "the saved state has version %llu, and this release opens only version %d",
                        (unsigned long long)version, VERSION);
    }
    return SHELF_OK;
}

static shelf_status open_state(shelf_ctx *ctx, saved *found, const void *state, size_t size)
{
    cursor body = {0};
    SHF_TRY(open_envelope(ctx, &body, state, size));
    found->cards = (uint32_t)get(&body, 2);
    found->dealt = (uint32_t)get(&body, 2);
    found->hand_count = (uint32_t)get(&body, 2);
    found->order = take(&body, UINT64_C(2) * found->cards);
    found->hands = take(&body, UINT64_C(2) * found->hand_count);
    found->alpha = get_double(&body);
    found->design_digest = take(&body, SHF_DIGEST_BYTES);
    found->decks = get(&body, 8);
    found->alarm_at = get(&body, 8);
    found->p_value = get_double(&body);
    found->previous = take(&body, UINT64_C(2) * found->cards);
    found->record_count = (uint32_t)get(&body, 2);
    found->records = body;
    if (body.overran || found->cards < 2 || found->cards > SHELF_MAX_MONITOR_CARDS) {
        return damaged(ctx, "its sizes are impossible");
    }
    if (!shf_is_monitor_alpha(found->alpha)) {
        return damaged(ctx, "its alpha is impossible");
    }
    if (found->decks > INT64_MAX || found->alarm_at > found->decks ||
        !(found->p_value > 0 && found->p_value <= 1) ||
        (found->alarm_at != 0) != (found->p_value <= found->alpha)) {
        return damaged(ctx, "its decks, alarm and p-value disagree");
    }
    return SHELF_OK;
}

static shelf_status check_subject(shelf_ctx *ctx, const shelf_monitor *monitor, saved found)
{
    const shelf_view *view = monitor->view;
    const bool same_counts = found.cards == view->set->cards && found.dealt == view->dealt &&
                             found.hand_count == view->hand_count;
    bool same = same_counts;
    for (uint32_t i = 0; same && i < found.cards; i++) {
        same = get(&found.order, 2) == view->set->order[i];
    }
    for (uint32_t hand = 0; same && hand < found.hand_count; hand++) {
        same = get(&found.hands, 2) == shf_view_block_size(view, hand);
    }
    if (!same && same_counts) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the state was saved for another deck or view, whose cards have other "
                        "values or another order, or whose hands have other sizes");
    }
    if (!same) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                        "the state was saved for another deck or view: its cards, cards dealt and "
                        "hands number %u, %u and %u, not %u, %u and %u",
                        found.cards, found.dealt, found.hand_count, view->set->cards, view->dealt,
                        view->hand_count);
    }
    if (memcmp(found.design_digest.at, monitor->design_digest, SHF_DIGEST_BYTES) != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the state was saved for %s",
                        sodium_is_zero(found.design_digest.at, SHF_DIGEST_BYTES)
                            ? "fairness, not for a design"
                        : monitor->design == NULL ? "a design, not for fairness"
                                                  : "another design");
    }
    if (found.alpha != monitor->alpha) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the state was saved for another alpha, %.15g",
                        found.alpha);
    }
    return SHELF_OK;
}

typedef struct record {
    bool is_present;
    cursor wagers;
    cursor memory;
} record;

static shf_wager get_wager(cursor *from)
{
    shf_wager wager;
    wager.capital = get_double(from);
    wager.best = get_double(from);
    wager.onset = get(from, 8);
    return wager;
}

/* Finds the record of each of the monitor's bets. */
static shelf_status find_records(shelf_ctx *ctx, record *records, const shelf_monitor *monitor,
                                 saved found)
{
    for (uint32_t count = 0; count < found.record_count; count++) {
        const uint64_t id = get(&found.records, 2);
        const uint64_t after_previous = get(&found.records, 2);
        const uint64_t wagers = get(&found.records, 4);
        const uint64_t memory = get(&found.records, 4);
        record own = {.is_present = true, .wagers = take(&found.records, wagers * WAGER_BYTES)};
        own.memory = take(&found.records, memory * 2);
        if (found.records.overran) {
            return damaged(ctx, "a bet runs past its end");
        }
        size_t i = 0;
        while (i < monitor->bet_count && (monitor->bets[i].bet->id != id ||
                                          monitor->bets[i].after_previous != after_previous)) {
            i++;
        }
        if (i == monitor->bet_count) {
            return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                            "the saved state has bet %u, which needs a later release",
                            (unsigned)id);
        }
        if (records[i].is_present || wagers != monitor->bets[i].size.wagers ||
            memory != monitor->bets[i].size.memory) {
            return damaged(ctx, "a bet comes twice, or has the wrong size");
        }
        records[i] = own;
    }
    return found.records.left == 0 ? SHELF_OK : damaged(ctx, "bytes follow its last bet");
}

static shelf_status check_capital(shelf_ctx *ctx, const record *records, size_t count,
                                  const saved *found)
{
    const uint64_t last_paid = found->alarm_at != 0 ? found->alarm_at : found->decks;
    double capital = 0;
    for (size_t i = 0; i < count; i++) {
        for (cursor from = records[i].wagers; from.left > 0;) {
            const shf_wager wager = get_wager(&from);
            if (!(wager.best >= 0 && wager.best <= wager.capital) || wager.onset > last_paid) {
                return damaged(ctx, "a wager is impossible");
            }
            capital += wager.capital;
        }
    }
    /* The wealth was never over 1 / p, and was that at an alarm, when at most 1/2 was in reserve.
     * The slack allows for another order of summing. */
    const double reached = capital * found->p_value;
    if (reached > 1.001 || (found->alarm_at != 0 && reached < 0.5)) {
        return damaged(ctx, "its capital and p-value disagree");
    }
    return SHELF_OK;
}

shelf_status shelf_monitor_restore(shelf_ctx *ctx, shelf_monitor *monitor, const void *state,
                                   size_t size)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_REQUIRE(ctx, monitor);
    SHF_REQUIRE(ctx, state);
    saved found;
    record records[SHF_COUNT(monitor->bets)] = {0};
    SHF_TRY(open_state(ctx, &found, state, size));
    SHF_TRY(check_subject(ctx, monitor, found));
    SHF_TRY(find_records(ctx, records, monitor, found));
    SHF_TRY(check_capital(ctx, records, monitor->bet_count, &found));
    for (uint32_t i = 0; i < found.cards; i++) {
        monitor->values[i] = (uint16_t)get(&found.previous, 2);
    }
    if (shf_card_set_check(ctx, monitor->view->set, monitor->deals[0].spare_counts, monitor->values,
                           "the last deck") != SHELF_OK) {
        return damaged(ctx, "its last deck has the wrong cards");
    }

    shelf_monitor_reset(monitor);
    monitor->decks = found.decks;
    monitor->alarm_at = found.alarm_at;
    monitor->p_value = found.p_value;
    memcpy(monitor->previous, monitor->values, found.cards * sizeof *monitor->values);
    for (size_t i = 0; i < monitor->bet_count; i++) {
        const shf_placed_bet *placed = &monitor->bets[i];
        for (size_t wager = 0; records[i].wagers.left > 0; wager++) {
            monitor->wagers[placed->first_wager + wager] = get_wager(&records[i].wagers);
        }
        for (size_t word = 0; records[i].memory.left > 0; word++) {
            placed->memory[word] = (uint16_t)get(&records[i].memory, 2);
        }
    }
    if (monitor->alarm_at != 0) {
        shf_monitor_explain(monitor);
    }
    return SHELF_OK;
}

static shelf_status make_view(shelf_ctx *ctx, shelf_view **view, saved found, uint16_t *order,
                              uint32_t *hands)
{
    for (uint32_t i = 0; i < found.cards; i++) {
        order[i] = (uint16_t)get(&found.order, 2);
    }
    for (uint32_t hand = 0; hand < found.hand_count; hand++) {
        hands[hand] = (uint32_t)get(&found.hands, 2);
    }
    shelf_status status = shelf_view_new_values(ctx, view, order, found.cards, SHELF_START_GIVEN);
    if (status == SHELF_OK) {
        status = shelf_view_set_deal(ctx, *view, found.dealt, hands, found.hand_count);
    }
    if (status != SHELF_OK) {
        shelf_view_free(*view);
        *view = NULL;
    }
    return status == SHELF_ERROR_ARGUMENT ? damaged(ctx, "its view is impossible") : status;
}

shelf_status shelf_monitor_saved_view(shelf_ctx *ctx, shelf_view **view, double *alpha,
                                      const void *state, size_t size)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, view);
    SHF_REQUIRE(ctx, state);
    saved found;
    SHF_TRY(open_state(ctx, &found, state, size));
    uint16_t *order = shf_alloc(ctx, found.cards, sizeof *order);
    uint32_t *hands = shf_alloc(ctx, (size_t)found.hand_count + 1, sizeof *hands);
    const shelf_status status = order == NULL || hands == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : make_view(ctx, view, found, order, hands);
    if (status == SHELF_OK && alpha != NULL) {
        *alpha = found.alpha;
    }
    shf_free(hands);
    shf_free(order);
    return status;
}
