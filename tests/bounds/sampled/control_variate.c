#include "bounds/control_variate.h"
#include "perm/measures.h"
#include "support.h"

SUITE(control_variate);

/* Fits decks whose ln r is exactly this line, but for one that the model cannot deal. */
static shf_control_variate fit_line(uint32_t cards, double constant, double per_valley,
                                    double per_descent)
{
    shf_scored_deck decks[10] = {[9] = {0, 0, -INFINITY}};
    for (uint32_t i = 0; i < 9; i++) {
        const uint32_t valleys = i / 3;
        const uint32_t descents = valleys + i % 3;
        decks[i] = (shf_scored_deck){valleys, descents,
                                     constant + per_valley * valleys + per_descent * descents};
    }
    shf_calc calc;
    shf_control_variate control;
    OK(shf_calc_open_as(ctx, &calc, SHELF_ARITHMETIC_ROUNDED, "a test", (shf_cost){0}));
    OK(shf_fit_control(&calc, &control, decks, COUNT(decks), cards));
    shf_calc_close(&calc);
    return control;
}

Test(control_variate, has_the_mean_that_brute_force_gives)
{
    for (uint32_t cards = 1; cards <= 7; cards++) {
        const shf_control_variate control = fit_line(cards, 0.3, -0.5, 0.125);
        CHECK(fabs(control.constant - 0.3) + fabs(control.per_valley + 0.5) +
                      fabs(control.per_descent - 0.125) <
                  1e-5,
              "a poor fit");
        const brute all = brute_force("u", cards);
        double mean = 0;
        for (size_t order = 0; order < all.orders; order++) {
            const uint16_t *deck = all.decks + order * cards;
            mean +=
                shf_control_guess(&control, shf_valleys(deck, cards), shf_descents(deck, cards));
        }
        CHECK(fabs(control.mean - mean / (double)all.orders) < 1e-12, "%u cards: %.17g for %.17g",
              cards, control.mean, mean / (double)all.orders);
    }
}

/* A guess of 1 for every deck has mean 1, so no class may be lost to underflow. */
Test(control_variate, loses_no_class_of_the_largest_deck)
{
    NEAR(fit_line(SHF_CONTROL_MOST_CARDS, -1000, 0, 0).mean, 1, SHF_CONTROL_ACCURACY);
}
