#include "log/hands/hands.h"

#include "log/detect/score.h"
#include "log/hands/any_order.h"
#include "log/hands/known_orders.h"
#include "log/hands/some_rows.h"

enum {
    MOST_CARDS = 1024,
    /* The first and the last deals of the sample are searched, as many of each as hold these
     * cards. */
    CARDS_SEARCHED = 2048,
    LEAST_DEALS_SEARCHED = 12,
    DEALS_TO_SHOW_ALL_HANDS = 16
};

typedef struct collection {
    shf_buffer kinds;
    shf_deals all;
} collection;

static shelf_status collect(shelf_ctx *ctx, void *state, const shf_parser *parser,
                            shf_deck_outcome outcome)
{
    collection *deals = state;
    const uint32_t width = deals->all.width;
    if (outcome != SHF_DECK_GOOD || shf_cards_read(parser) < width) {
        return SHELF_OK;
    }
    deals->all.count++;
    return shf_buffer_append(ctx, &deals->kinds, parser->deck.cards, width * sizeof(uint32_t));
}

static shelf_status search(shelf_ctx *ctx, const shf_deals *all)
{
    const size_t most = SHF_MAX(CARDS_SEARCHED / all->width, (size_t)LEAST_DEALS_SEARCHED);
    shf_deals part = *all;
    part.count = SHF_MIN(all->count, most);
    for (int look = 0; look < (all->count > most ? 2 : 1); look++) {
        part.kinds = shf_deal_at(all, look == 0 ? 0 : all->count - most);
        SHF_TRY(shf_join_by_known_orders(ctx, &part));
        SHF_TRY(shf_join_by_any_order(ctx, &part));
    }
    return memchr(all->joined, true, all->width) == NULL ? shf_join_by_some_rows(ctx, all)
                                                         : SHELF_OK;
}

/* A card that stands alone above a hand is a hand of one. */
static void list_hands(shf_deal_shape *shape, const bool *joined, uint32_t width)
{
    while (width > 0 && !joined[width - 1]) {
        width--;
    }
    for (uint32_t place = 0; place < width; place++) {
        shape->hand_count += !joined[place] && shape->hand_count < SHF_MOST_HANDS;
        shape->hands[shape->hand_count - 1]++;
    }
}

static shelf_status find_sorted(shelf_ctx *ctx, shf_detection *detection, collection *deals)
{
    shf_deals *all = &deals->all;
    shf_parser parser;
    const shelf_status status =
        shf_parse_sample(ctx, &parser, detection, &detection->best.dialect, collect, deals);
    shf_parser_clear(&parser);
    if (status != SHELF_OK || all->count == 0) {
        return status;
    }
    all->kinds = deals->kinds.data;
    SHF_TRY(search(ctx, all));
    list_hands(&detection->deal.shape, all->joined, all->width);
    detection->deal.are_hands_found = detection->deal.shape.hand_count > 0;
    if (all->count < DEALS_TO_SHOW_ALL_HANDS && !all->joined[all->width - 1]) {
        SHF_TRY(shf_suspect_hands(ctx, &detection->deal.may_hide_hands, all));
    }
    if (detection->deal.varies && all->joined[all->width - 1]) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "the deals are sorted hands of different sizes, a form that is not read. "
                        "Keep the hands of each size in a log of their own");
    }
    return SHELF_OK;
}

shelf_status shf_find_hands(shelf_ctx *ctx, shf_detection *detection, uint32_t width)
{
    const shf_log_options *options = &detection->options;
    const shf_deal_shape *of_format = detection->format->deals;
    shf_deal_shape *shape = &detection->deal.shape;
    *shape = options->deal.hand_count > 0                     ? options->deal
             : of_format != NULL && of_format->hand_count > 0 ? *of_format
                                                              : options->earlier_deal;
    shape->dealt = options->deal.dealt;
    collection deals = {.all = {.set = detection->best.dialect.set, .width = width}};
    detection->deal.are_hands_found = shape->hand_count > 0 && options->deal.hand_count == 0 &&
                                      (of_format == NULL || of_format->hand_count == 0);
    if (shape->hand_count > 0 || detection->format->is_in_order || detection->best.good == 0 ||
        width < 2 || width > SHF_MIN((uint32_t)MOST_CARDS, deals.all.set->cards)) {
        return SHELF_OK;
    }
    detection->deal.searched = width;
    deals.all.joined = shf_alloc(ctx, width, sizeof *deals.all.joined);
    deals.all.counts = shf_alloc(ctx, deals.all.set->kinds + 1, sizeof *deals.all.counts);
    const shelf_status status = deals.all.joined == NULL || deals.all.counts == NULL
                                    ? SHELF_ERROR_MEMORY
                                    : find_sorted(ctx, detection, &deals);
    shf_free(deals.kinds.data);
    shf_free(deals.all.joined);
    shf_free(deals.all.counts);
    return status;
}
