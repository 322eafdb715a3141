#include "compute/player.h"

#include "compute/budget.h"
#include "compute/distribution.h"
#include "input/view.h"
#include "output/strategy.h"

enum {
    FEWEST_DECKS = 100 /* for a simulated figure that is worth giving */
};

static const shelf_number *kept_unless_refused(session *run, shelf_status status,
                                               shelf_number *number)
{
    return is_refusal(run, status) ? NULL : keep_number(run, number);
}

/* Exact if that is asked for and takes only seconds; else rounded; else simulated. */
static const shelf_number *find_paper_guesses(session *run, const shuffler *chosen)
{
    if (chosen->view != NULL || fit_of_strategy(chosen, false) == STRATEGY_WRONG) {
        return NULL;
    }
    const shelf_statistic *statistic = make_statistic(run, SHELF_GUESSES, 0, false);
    progress_stage(run, "computing a player's guesses");
    for (int exact = given(run, OPTION_EXACT); exact >= 0; exact--) {
        distribution guesses = {0};
        set_budget(run, BUDGET_MODEST, exact);
        if (compute_moments(run, &guesses, chosen, statistic, false) == SHELF_OK) {
            return guesses.mean;
        }
    }
    const distribution simulated = simulate_quickly(run, chosen, statistic);
    return shelf_tally_decks(simulated.tally) >= FEWEST_DECKS ? simulated.mean : NULL;
}

/* A player of a smaller deck has less to learn, and each deck is quicker to play. */
static work_budget playing_budget(const shuffler *chosen)
{
    return chosen->cards > STANDARD_DECK       ? BUDGET_FULL
           : chosen->cards > STANDARD_DECK / 2 ? BUDGET_AMPLE
                                               : BUDGET_MODEST;
}

player_figures find_player_figures(session *run, const shuffler *chosen)
{
    const shelf_view *view = view_or_whole_deck(run, chosen);
    player_figures found = {.strategy = SHELF_STRATEGY_PAPER};
    /* For a fair machine the paper's player is the library's best. The library would compute its
     * score however long that takes, where a simulation serves. */
    const bool paper_is_best = shelf_model_family(chosen->model) == SHELF_FAMILY_SHELVES &&
                               !shelf_model_is_inverse(chosen->model);
    if (paper_is_best || given(run, OPTION_JSON) || given(run, OPTION_EXACT)) {
        found.paper_guesses = find_paper_guesses(run, chosen);
    }
    found.best_guesses = paper_is_best ? found.paper_guesses : NULL;

    shelf_number *number = NULL;
    progress_stage(run, "computing what a player gains");
    set_budget(run, BUDGET_FULL, false);
    shelf_status status = shelf_counter_guesses(run->ctx, &number, view);
    found.counter_guesses = kept_unless_refused(run, status, number);

    set_budget(run, playing_budget(chosen), false);
    if (found.best_guesses == NULL) {
        status = shelf_best_guesses(run->ctx, &number, &found.strategy, chosen->model, view);
        found.best_guesses = kept_unless_refused(run, status, number);
    }
    status = shelf_bankroll_growth(run->ctx, &number, chosen->model, view);
    found.growth = kept_unless_refused(run, status, number);
    return found;
}
