#include "output/strategy.h"

strategy_fit fit_of_strategy(const shuffler *chosen, bool of_inverse)
{
    const shelf_family family = shelf_model_family(chosen->model);
    if (family == SHELF_FAMILY_UNIFORM || chosen->cards == 1 ||
        (family == SHELF_FAMILY_SHELVES && shelf_model_is_inverse(chosen->model) == of_inverse)) {
        return STRATEGY_FITS;
    }
    /* Unless a model is mixed, its passes are all machines or all inverses of machines. */
    const bool from_machine = of_inverse ? family != SHELF_FAMILY_MIXED && !chosen->ends_in_machine
                                         : chosen->ends_in_machine;
    return from_machine ? STRATEGY_LOOSE : STRATEGY_WRONG;
}

const char *strategy_warning(session *run, const shuffler *chosen, bool of_inverse)
{
    const strategy_fit fit = fit_of_strategy(chosen, of_inverse);
    if (fit == STRATEGY_FITS) {
        return "";
    }
    if (fit == STRATEGY_LOOSE) {
        return "The guesses follow a strategy that is made for fair shelf machines. A player who "
               "knows this shuffler may do better.";
    }
    const bool riffles = shelf_model_family(chosen->model) == SHELF_FAMILY_RIFFLE &&
                         !shelf_model_is_inverse(chosen->model);
    return format(run,
                  "The guesses follow a strategy that is made for shelf machines, and is the wrong "
                  "one for %s. A player who knows this shuffler may do much better, so a low score "
                  "does not show that it is safe.",
                  of_inverse ? "the inverse of these decks"
                  : riffles  ? "riffles"
                             : "these decks");
}
