#include "log/table_view.h"

#include "base/check.h"
#include "view/view.h"

/* The number of whole standard decks that the set is, by face or by rank; or 0. */
static uint32_t standard_decks(const shf_dialect *dialect)
{
    const shf_card_set *set = dialect->set;
    const uint32_t decks = set->cards / SHF_FIRST_JOKER;
    bool is_standard = set->cards % SHF_FIRST_JOKER == 0 &&
                       (dialect->ranks != 0 || dialect->notation == SHF_PLAYING);
    for (uint32_t kind = 1; kind <= set->kinds && is_standard; kind++) {
        const uint32_t value = shf_card_value(set->ids[kind]);
        const uint32_t faces = dialect->ranks == 0      ? 1
                               : value < dialect->ranks ? SHF_SUITS
                                                        : SHF_SUITS * (SHF_RANKS + 1 - value);
        is_standard = value < SHF_FIRST_JOKER && set->copies[kind] == faces * decks;
    }
    return is_standard ? decks : 0;
}

static shelf_status check_distinction(shelf_ctx *ctx, const shelf_log *log,
                                      const shf_dialect *dialect)
{
    const shelf_distinction by = log->options.by;
    const uint32_t decks = log->options.shoe_decks;
    if (decks != 0 && dialect->set->copies[1] % decks != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the cards of the log are not %u decks", decks);
    }
    if (dialect->ranks != 0 && (by == SHELF_BY_SUITS || by == SHELF_BY_COLORS)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the log has ranks only, so it does not show suits");
    }
    if (by != SHELF_BY_FACES && dialect->ranks == 0 && dialect->notation != SHF_PLAYING) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the cards are not written as playing cards, so their ranks and suits are "
                        "not known");
    }
    return SHELF_OK;
}

/* A deck that is not standard may lack some values, so those that it has are numbered in order.
 * Jokers come last, and are alike. */
static void number_values(uint16_t *values, const shf_dialect *dialect, shelf_distinction by)
{
    const shf_card_set *set = dialect->set;
    const bool by_kind = by == SHELF_BY_FACES && standard_decks(dialect) == 0;
    uint16_t numbers[SHF_FIRST_JOKER + 2] = {0};
    for (uint32_t kind = 1; kind <= set->kinds; kind++) {
        const uint32_t card = shf_card_value(set->ids[kind]);
        const uint32_t value = by_kind                   ? kind
                               : dialect->ranks != 0     ? card
                               : card >= SHF_FIRST_JOKER ? SHF_FIRST_JOKER + 1
                                                         : shelf_face_value(card + 1, by);
        values[kind] = (uint16_t)value;
        numbers[by_kind ? 0 : value] = 1;
    }
    for (uint32_t value = 1, count = 0; value < SHF_COUNT(numbers); value++) {
        count += numbers[value];
        numbers[value] = (uint16_t)count;
    }
    for (uint32_t kind = 1; kind <= set->kinds && !by_kind; kind++) {
        values[kind] = numbers[values[kind]];
    }
}

static shelf_status make_view(shelf_ctx *ctx, shelf_view **view, const shf_dialect *dialect,
                              shelf_distinction by)
{
    const shf_card_set *set = dialect->set;
    uint16_t *order = shf_alloc(ctx, (size_t)set->cards + set->kinds + 1, sizeof *order);
    if (order == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    uint16_t *values = order + set->cards;
    number_values(values, dialect, by);
    for (uint32_t i = 0; i < set->cards; i++) {
        order[i] = values[set->order[i]];
    }
    const shelf_status status =
        shelf_view_new_values(ctx, view, order, set->cards, SHELF_START_GIVEN);
    shf_free(order);
    if (status == SHELF_OK && standard_decks(dialect) != 0) {
        (*view)->shoe_decks = standard_decks(dialect);
        (*view)->by = by;
    }
    return status;
}

shelf_status shelf_log_start_view(shelf_ctx *ctx, shelf_view **view, const shelf_log *log)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, view);
    SHF_REQUIRE(ctx, log);
    shf_card_set *start = log->options.start;
    if (start == NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "no start file has been read");
    }
    const shf_dialect dialect = {.set = start, .notation = shf_notation_of_set(start)};
    SHF_TRY(check_distinction(ctx, log, &dialect));
    return make_view(ctx, view, &dialect, log->options.by);
}

static shelf_status check_same_view(shelf_ctx *ctx, const shelf_log *log, const shelf_view *view)
{
    if (shf_view_equal(log->view, view)) {
        return SHELF_OK;
    }
    const shelf_view *views[2] = {view, log->view};
    char *texts[2] = {NULL, NULL};
    shelf_status status = SHELF_OK;
    for (int i = 0; i < 2 && status == SHELF_OK; i++) {
        status = views[i] == NULL ? SHELF_OK : shelf_view_describe(ctx, &texts[i], views[i]);
    }
    if (status == SHELF_OK) {
        status = SHF_FAIL(ctx, SHELF_ERROR_LOG,
                          "this file shows %s, and those before it %s. All must show the same",
                          texts[0] == NULL ? "whole decks" : texts[0],
                          texts[1] == NULL ? "whole decks" : texts[1]);
    }
    shelf_string_free(texts[0]);
    shelf_string_free(texts[1]);
    return status;
}

shelf_status shf_open_view(shelf_ctx *ctx, shelf_log *log)
{
    shf_log_file *file = &log->file;
    const shf_dialect *dialect = &file->parser.dialect;
    shf_deal_shape *shape = &file->deal.shape;
    const uint32_t cards = dialect->set->cards;
    const uint32_t dealt = shape->dealt != 0     ? shape->dealt
                           : dialect->dealt != 0 ? dialect->dealt
                                                 : cards;
    uint32_t hands = shape->hand_count;
    while (hands > 0 && shape->hands[hands - 1] == 1) {
        hands--;
    }
    SHF_TRY(check_distinction(ctx, log, dialect));
    file->by =
        dialect->ranks != 0 && log->options.by == SHELF_BY_FACES ? SHELF_BY_RANKS : log->options.by;
    const bool is_partial = dealt != cards || hands > 0 || file->deal.varies;
    const bool can_view = log->options.takes_deals && !log->options.chained;
    if (is_partial && !can_view) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "only part of each deck is seen, and %s",
                        log->options.chained ? "a chain needs whole decks"
                                             : "whole decks are needed here");
    }
    number_values(file->values, dialect, file->by);
    shelf_view *view = NULL;
    shelf_status status = SHELF_OK;
    if (can_view && (is_partial || file->by != SHELF_BY_FACES)) {
        status = make_view(ctx, &view, dialect, file->by);
    }
    if (view != NULL) {
        status = shelf_view_set_deal(ctx, view, dealt, shape->hands, hands);
    }
    if (status == SHELF_OK && log->files == 0) {
        log->view = view;
        log->options.earlier_deal = *shape;
        log->options.earlier_deals_vary = file->deal.varies;
        return SHELF_OK;
    }
    if (status == SHELF_OK) {
        status = check_same_view(ctx, log, view);
    }
    shelf_view_free(view);
    return status == SHELF_ERROR_ARGUMENT ? SHELF_ERROR_LOG : status;
}

const char *shf_value_name(const shelf_log *log, uint32_t value)
{
    static const char *const ranks[] = {"A", "2", "3", "4", "5", "6", "7",
                                        "8", "9", "T", "J", "Q", "K"};
    static const char *const suits[] = {"clubs", "diamonds", "hearts", "spades"};
    const shf_log_file *file = &log->file;
    const shf_card_set *set = file->parser.dialect.set;
    uint32_t kind = value <= set->kinds && file->values[value] == value ? value : 1;
    while (kind <= set->kinds && file->values[kind] != value) {
        kind++;
    }
    if (value == 0 || kind > set->kinds) {
        return "";
    }
    const uint32_t face = shf_card_value(set->ids[kind]);
    if (file->by == SHELF_BY_FACES || face >= SHF_FIRST_JOKER) {
        return set->names[kind].text;
    }
    const uint32_t own =
        file->parser.dialect.ranks != 0 ? face : shelf_face_value(face + 1, file->by);
    return file->by == SHELF_BY_SUITS    ? suits[own - 1]
           : file->by == SHELF_BY_COLORS ? (own == 1 ? "black" : "red")
                                         : ranks[own - 1];
}
