/* The figures of the best player. */
#include "shelf/player.h"

#include "model/model.h"
#include "shelf/bounds.h"
#include "statistic/statistic.h"
#include "shelf/law.h"
#include "view/view.h"

shelf_status shelf_best_guesses(shelf_ctx *ctx, shelf_number **mean, shelf_strategy *strategy,
                                const shelf_model *model, const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, mean);
    SHF_REQUIRE(ctx, model);
    SHF_REQUIRE(ctx, view);
    const bool paper =
        model->family == SHELF_FAMILY_SHELVES && !model->forward && shf_view_is_whole(view);
    if (strategy != NULL) {
        *strategy = paper ? SHELF_STRATEGY_PAPER : SHELF_STRATEGY_COUNTING;
    }
    const shelf_statistic guesses = {.measure = SHELF_GUESSES};
    return paper ? shelf_moments(ctx, mean, NULL, model, view->set->cards, &guesses)
                 : shelf_counter_guesses(ctx, mean, view);
}

shelf_status shelf_bankroll_growth(shelf_ctx *ctx, shelf_number **growth, const shelf_model *model,
                                   const shelf_view *view)
{
    SHF_DEFAULT_FLOAT_ENV();
    return shelf_distance_in_view(ctx, growth, model, view, SHELF_RELATIVE_ENTROPY);
}
