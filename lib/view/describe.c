/* A view in words. */
#include <stdio.h>

#include "base/memory.h"
#include "view/view.h"

typedef struct phrase {
    char text[96];
} phrase;

static const char *plural(uint32_t count)
{
    return count == 1 ? "" : "s";
}

static phrase describe_cards(const shelf_view *view)
{
    static const char *const distinctions[] = {
        [SHELF_BY_FACES] = "face",
        [SHELF_BY_RANKS] = "rank",
        [SHELF_BY_BLACKJACK] = "blackjack value",
        [SHELF_BY_BACCARAT] = "baccarat value",
        [SHELF_BY_SUITS] = "suit",
        [SHELF_BY_COLORS] = "color",
    };
    const shf_card_set *set = view->set;
    phrase words;
    if (!shf_card_set_has_copies(set)) {
        snprintf(words.text, sizeof words.text, "%u card%s", set->cards, plural(set->cards));
    } else if (view->shoe_decks > 0) {
        snprintf(words.text, sizeof words.text, "%u deck%s by %s", view->shoe_decks,
                 plural(view->shoe_decks), distinctions[view->by]);
    } else {
        snprintf(words.text, sizeof words.text, "%u cards with %u value%s", set->cards, set->kinds,
                 plural(set->kinds));
    }
    return words;
}

static phrase describe_hands(const shelf_view *view)
{
    const uint32_t count = view->hand_count;
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (uint32_t hand = 0; hand < count; hand++) {
        least = SHF_MIN(least, shf_view_block_size(view, hand));
        most = SHF_MAX(most, shf_view_block_size(view, hand));
    }
    phrase words;
    if (least == most) {
        snprintf(words.text, sizeof words.text, "%u hand%s of %u", count, plural(count), most);
    } else {
        snprintf(words.text, sizeof words.text, "%u hands of %u to %u", count, least, most);
    }
    return words;
}

shelf_status shelf_view_describe(shelf_ctx *ctx, char **text, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, text);
    SHF_REQUIRE(ctx, view);
    const phrase cards = describe_cards(view);
    const uint32_t in_order = view->dealt - view->starts[view->hand_count];
    if (view->hand_count > 0 && in_order > 0) {
        *text = shf_format(ctx, "%s and %u more card%s from %s", describe_hands(view).text,
                           in_order, plural(in_order), cards.text);
    } else if (view->hand_count > 0) {
        *text = shf_format(ctx, "%s from %s", describe_hands(view).text, cards.text);
    } else if (view->dealt == view->set->cards) {
        *text = shf_format(ctx, "%s", cards.text);
    } else if (view->dealt == 1) {
        *text = shf_format(ctx, "the top card of %s", cards.text);
    } else {
        *text = shf_format(ctx, "the top %u%s of %s", view->dealt,
                           shf_card_set_has_copies(view->set) ? " cards" : "", cards.text);
    }
    return *text == NULL ? SHELF_ERROR_MEMORY : SHELF_OK;
}
