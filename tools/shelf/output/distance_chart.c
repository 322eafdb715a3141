#include "output/distance_chart.h"

#include <float.h>
#include <math.h>

#include "output/numbers.h"
#include "output/svg.h"

/* A scale of powers of ten, from `high` at the top of the frame to `low`. */
typedef struct log_scale {
    frame box;
    double high;
    double low;
} log_scale;

static double height_of(const log_scale *scale, double power)
{
    const double share = (scale->high - power) / (scale->high - scale->low);
    return scale->box.top + scale->box.height * fmax(0, fmin(1, share));
}

/* Of a range it takes the upper end, since the value of a range is only its midpoint. */
static double log10_of(const shelf_number *number)
{
    return shelf_number_is_range(number) ? log10(shelf_number_high(number))
                                         : shelf_number_to_log(number) / M_LN10;
}

/* The scale holds the limit, and the limited distance as far as eight powers of ten from it. */
static log_scale fit_scale(const distance_table *made, frame box)
{
    const double goal = log10(made->goal.below);
    log_scale scale = {box, fmax(0, ceil(goal)), floor(goal) - 1};
    for (size_t i = 0; i < made->row_count; i++) {
        const double power = log10_of(made->rows[i].figures[made->goal.metric]);
        if (isfinite(power)) {
            scale.high = fmax(scale.high, ceil(fmin(power - 1e-9, goal + 8)));
            scale.low = fmin(scale.low, floor(fmax(power, goal - 8)));
        }
    }
    return scale;
}

static double row_place(const distance_table *made, frame box, size_t row)
{
    return box.left + ((double)row + 0.5) * box.width / (double)made->row_count;
}

/* A bar between the ends of an interval, cut off at the edges of the frame. */
static const char *interval_bar(session *run, const log_scale *scale, const shelf_number *number,
                                double x)
{
    const double top = height_of(scale, log10(shelf_number_high(number)));
    const double bottom = height_of(scale, log10(shelf_number_low(number)));
    return shelf_number_is_range(number)
               ? format(run,
                        "<path class=\"range\" stroke-width=\"12\" opacity=\".45\" "
                        "d=\"M%.1f %.1fV%.1f\"/>",
                        x, top, fmax(bottom, top + 2))
               : format(run, "<path class=\"error-bar\" d=\"M%.1f %.1fh12m-6 0V%.1fm-6 0h12\"/>",
                        x - 6, top, bottom);
}

/* A value is a point, hollow if it is only a bound, and left out if it is off the scale. A range is
 * a band with no point, and the line breaks there. */
static void draw_curve(page *out, const distance_table *made, const log_scale *scale,
                       unsigned figure, const char *color)
{
    session *run = out->run;
    const char *line = "";
    const char *marks = "";
    bool joined = false;
    for (size_t i = 0; i < made->row_count; i++) {
        const shelf_number *number = made->rows[i].figures[figure];
        const double power = log10_of(number);
        const double x = row_place(made, scale->box, i);
        const double y = height_of(scale, power);
        const bool on_scale = power >= scale->low && power <= scale->high + 1e-9;
        const bool has_point = on_scale && !shelf_number_is_range(number);
        if (on_scale && shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE) {
            marks = format(run, "%s%s", marks, interval_bar(run, scale, number, x));
        }
        if (has_point) {
            const bool hollow = shelf_number_accuracy(number) == SHELF_ACCURACY_BOUND;
            line = format(run, "%s%c%.1f %.1f", line, joined ? 'L' : 'M', x, y);
            marks = format(run, "%s<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"%s/>", marks, x, y,
                           hollow ? " fill=\"#fff\"" : "");
        }
        joined = has_point;
    }
    fprintf(
        out->out,
        "<g stroke=\"%s\" stroke-width=\"2\" fill=\"%s\"><path fill=\"none\" d=\"%s\"/>%s</g>\n",
        color, color, line, marks);
}

static const char *legend_text(session *run, const distance_table *made, const unsigned figures[2])
{
    bool estimate = false;
    bool range = false;
    bool bound = false;
    for (size_t i = 0; i < 2 * made->row_count; i++) {
        const shelf_number *number = made->rows[i / 2].figures[figures[i % 2]];
        estimate |= shelf_number_accuracy(number) == SHELF_ACCURACY_ESTIMATE &&
                    !shelf_number_is_range(number);
        range |= shelf_number_is_range(number);
        bound |= shelf_number_accuracy(number) == SHELF_ACCURACY_BOUND;
    }
    const char *text = format(run, "%s%s%s", estimate ? " An error bar is a 99% interval." : "",
                              range ? " A band is a range: the truth may lie anywhere in it." : "",
                              bound ? " A hollow point is an upper bound." : "");
    return text + (text[0] == ' ');
}

static const char *power_text(session *run, int power)
{
    return power < DBL_MIN_10_EXP || power > DBL_MAX_10_EXP ? format(run, "1e%+d", power)
                                                            : format(run, "%g", pow(10, power));
}

static void put_key(page *out, frame box, int line, const char *color, const char *text)
{
    fprintf(out->out, "<g fill=\"%s\" font-weight=\"600\">", color);
    put_label(out, box.left + box.width + 12, box.top + 10 + 18 * line, "start", text);
    fputs("</g>", out->out);
}

void draw_distance_chart(page *out, const distance_table *made)
{
    static const char *const colors[] = {"#2166ac", "#8a94a3", "#b2182b"};
    const frame box = {52, 10, 620, 190};
    const log_scale scale = fit_scale(made, box);
    const char *unit = made->chosen.counts_riffles ? "riffles" : "passes";
    begin_figure(out, "wide", format(out->run, "Distance by %s", unit), 800, 238);

    const int stride = (int)ceil((scale.high - scale.low) / 8);
    for (int power = (int)scale.high; power >= (int)scale.low; power -= stride) {
        put_rule(out, box, height_of(&scale, power), "grid", power_text(out->run, power));
    }
    for (size_t i = 0; i < made->row_count; i++) {
        put_label(out, row_place(made, box, i), box.top + box.height + 17, "middle",
                  format(out->run, "%u", made->rows[i].times));
    }
    put_label(out, box.left + box.width / 2, 234, "middle", unit);
    fprintf(out->out, "<path stroke=\"%s\" stroke-dasharray=\"6 4\" d=\"M%.0f %.1fh%.0f\"/>\n",
            colors[2], box.left, height_of(&scale, log10(made->goal.below)), box.width);

    const unsigned figures[] = {made->goal.metric, made->goal.metric == SHELF_TOTAL_VARIATION
                                                       ? SHELF_SEPARATION
                                                       : SHELF_TOTAL_VARIATION};
    for (int line = 1; line >= 0; line--) {
        draw_curve(out, made, &scale, figures[line], colors[line]);
        put_key(out, box, line, colors[line], figure_name(figures[line]));
    }
    put_key(out, box, 2, colors[2],
            format(out->run, "limit of %s", real_text(out->run, made->goal.below)));
    end_figure(out);
    page_note(out, legend_text(out->run, made, figures));
}
