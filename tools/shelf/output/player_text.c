#include "output/player_text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "input/view.h"
#include "output/numbers.h"
#include "output/words.h"

const char *guesses_text(session *run, const shuffler *chosen, const player_figures *player)
{
    const shelf_number *best = player->best_guesses;
    if (best == NULL || player->counter_guesses == NULL) {
        return "There is no figure for a player's guesses within the limits on work and memory.";
    }
    const uint32_t seen = chosen->view != NULL ? shelf_view_dealt(chosen->view) : chosen->cards;
    const double mean = shelf_number_to_double(best);
    const char *source = shelf_number_accuracy(best) == SHELF_ACCURACY_ESTIMATE
                             ? format(run, " The first figure is simulated (99%% interval %s).",
                                      interval_text(run, best, 2))
                             : "";
    const bool is_perfect = shelf_model_family(chosen->model) == SHELF_FAMILY_UNIFORM;
    const bool is_for_machine = player->strategy == SHELF_STRATEGY_PAPER &&
                                shelf_model_family(chosen->model) == SHELF_FAMILY_SHELVES;
    const char *warning = is_perfect || is_for_machine || mean > seen - 0.005 ? ""
                          : player->strategy == SHELF_STRATEGY_COUNTING
                              ? " No strategy was found that beats counting, but there may be one."
                              : " A better player may exist.";
    return format(
        run,
        "A player who guesses %s before it is shown gets %.2f of the %s right on average, "
        "against %.2f for a card counter after a perfect shuffle.%s%s",
        has_copies(chosen->view) ? "the value of each card" : "each card", mean, grouped(run, seen),
        shelf_number_to_double(player->counter_guesses), source, warning);
}

/* To two significant digits: "2.5", "2,100" or "3.1e+40". */
static const char *rough_text(session *run, double value)
{
    const char *text = format(run, "%.2g", value);
    const double rounded = strtod(text, NULL);
    return rounded >= 100 && rounded < 1e9 ? grouped(run, (uint64_t)rounded) : text;
}

/* How often a bankroll doubles, if its logarithm grows by `nats` each time the cards are dealt. */
static const char *pace_text(session *run, const char *unit, double nats)
{
    const double doublings = fmax(nats, DBL_MIN) / M_LN2;
    if (fabs(doublings - 1) <= 0.05) {
        return format(run, "once a %s", unit);
    }
    return doublings > 1 ? format(run, "%s times a %s", rough_text(run, doublings), unit)
                         : format(run, "once in %s %ss", rough_text(run, 1 / doublings), unit);
}

const char *bettor_text(session *run, const shuffler *chosen, const player_figures *player)
{
    const shelf_number *growth = player->growth;
    if (growth == NULL) {
        return "";
    }
    if (shelf_number_to_log(growth) == -INFINITY && shelf_number_high(growth) == 0) {
        return "A bettor at fair odds can gain nothing.";
    }
    const char *unit = deal_word(chosen);
    const char *opening = "A bettor at fair odds could double a bankroll";
    const char *fastest = pace_text(run, unit, shelf_number_high(growth));
    if (shelf_number_low(growth) < DBL_MIN) {
        const char *caveat = shelf_number_accuracy(growth) == SHELF_ACCURACY_ESTIMATE
                                 ? "; that is the end of a 99% interval, and no gain was shown"
                                 : "; that is only a bound, and no gain was shown";
        return format(run, "%s at most about %s%s.", opening, fastest,
                      has_interval(growth) ? caveat : "");
    }
    const char *slowest = pace_text(run, unit, shelf_number_low(growth));
    return strcmp(slowest, fastest) == 0
               ? format(run, "%s about %s, and no faster.", opening, fastest)
               : format(run, "%s at least about %s, and at most about %s.", opening, slowest,
                        fastest);
}
