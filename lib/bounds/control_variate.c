/* For a good machine ln r is nearly linear in the valleys and the descents: a shelf disfavors
 * valleys, and a top chance or a riffle favors rises or falls. The line is fitted by least squares.
 *
 * A deck of n cards with v valleys has v descents that end in them. Each of its n - 1 - 2v other
 * steps rises or falls as a fair coin does, as in method/top_chance.c. That gives the joint law. */
#include "bounds/control_variate.h"

#include "prob/classes.h"

/* Classes of valleys that are rarer than this are left out of the mean. Those that remain have
 * under 1,000 other steps, so that 2^-steps does not underflow. */
static const double negligible_share = 1e-15;

/* A deck that the model cannot deal has no logarithm, and is left out. */
static void fit_line(shf_control_variate *control, const shf_scored_deck *decks, size_t count)
{
    double used = 0;
    double valleys = 0;
    double descents = 0;
    double log_ratio = 0;
    for (const shf_scored_deck *deck = decks; deck < decks + count; deck++) {
        if (isfinite(deck->log_ratio)) {
            used++;
            valleys += (deck->valleys - valleys) / used;
            descents += (deck->descents - descents) / used;
            log_ratio += (deck->log_ratio - log_ratio) / used;
        }
    }
    /* The normal equations. The small start keeps them solvable when a count never varies. */
    double vv = 1e-6;
    double dd = 1e-6;
    double vd = 0;
    double vr = 0;
    double dr = 0;
    for (const shf_scored_deck *deck = decks; deck < decks + count; deck++) {
        if (isfinite(deck->log_ratio)) {
            const double v = deck->valleys - valleys;
            const double d = deck->descents - descents;
            vv += v * v;
            dd += d * d;
            vd += v * d;
            vr += v * (deck->log_ratio - log_ratio);
            dr += d * (deck->log_ratio - log_ratio);
        }
    }
    const double determinant = vv * dd - vd * vd;
    control->per_valley = (vr * dd - dr * vd) / determinant;
    control->per_descent = (dr * vv - vr * vd) / determinant;
    control->constant = log_ratio - control->per_valley * valleys - control->per_descent * descents;
}

static double mean_given_valleys(const shf_control_variate *control, uint32_t valleys,
                                 uint32_t cards)
{
    const uint32_t steps = cards - 1 - 2 * valleys;
    double chance = ldexp(1, -(int)steps);
    double mean = 0;
    for (uint32_t falls = 0; falls <= steps; falls++) {
        mean += chance * shf_control_guess(control, valleys, valleys + falls);
        chance *= (double)(steps - falls) / (falls + 1);
    }
    return mean;
}

shelf_status shf_fit_control(shf_calc *calc, shf_control_variate *control,
                             const shf_scored_deck *decks, size_t count, uint32_t cards)
{
    const shf_scalar *sizes = NULL;
    SHF_TRY(shf_valley_counts(calc, &sizes, cards));
    *control = (shf_control_variate){0};
    fit_line(control, decks, count);
    for (const shf_scored_deck *deck = decks; deck < decks + count; deck++) {
        const double error = shf_shortfall(deck->log_ratio) -
                             shf_control_guess(control, deck->valleys, deck->descents);
        control->error += error * error / (double)count;
    }
    shf_scalar orders;
    calc->arith->factorial(&orders, cards);
    for (uint32_t valleys = 0; valleys < shf_class_count(SHF_BY_VALLEYS, cards); valleys++) {
        const double share = shf_wide_to_double(calc->arith->ratio(&sizes[valleys], &orders));
        if (share > negligible_share) {
            control->mean += share * mean_given_valleys(control, valleys, cards);
        }
    }
    return SHELF_OK;
}
