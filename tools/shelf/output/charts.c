#include "output/charts.h"

#include <math.h>

#include "output/bins.h"
#include "output/words.h"

enum {
    MOST_BARS = 64,
    MOST_SQUARES = 64,
    SHADES = 6 /* of each color */
};

/* The part of a figure that lies within its axes. */
typedef struct frame {
    double left;
    double top;
    double width;
    double height;
} frame;

static void begin_figure(page *out, const char *kind, const char *name, int width, int height)
{
    fprintf(out->out, "<figure class=\"%s\"><figcaption>", kind);
    put_escaped(out, name);
    fprintf(out->out, "</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"", width,
            height);
    put_escaped(out, name);
    fputs("\">\n", out->out);
}

static void end_figure(page *out)
{
    fputs("</svg></figure>", out->out);
}

static void put_label(page *out, double x, double y, const char *anchor, const char *text)
{
    fprintf(out->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    put_escaped(out, text);
    fputs("</text>\n", out->out);
}

/* A line across the frame, with its label on the left. */
static void put_rule(page *out, frame box, double y, const char *kind, const char *label)
{
    fprintf(out->out, "<path class=\"%s\" d=\"M%.1f %.1fh%.1f\"/>", kind, box.left, y, box.width);
    put_label(out, box.left - 5, y + 4, "end", label);
}

/* The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that reaches `least`. */
static double round_stride(double least)
{
    const double place = pow(10, floor(log10(least)));
    return place * (least <= place ? 1 : least <= 2 * place ? 2 : least <= 5 * place ? 5 : 10);
}

static const char *short_number(session *run, double value)
{
    return value >= 1e6   ? format(run, "%gM", value / 1e6)
           : value >= 1e4 ? format(run, "%gk", value / 1e3)
                          : format(run, "%g", value);
}

void begin_plots(page *out, const char *heading, const char *note)
{
    page_heading(out, heading);
    page_note(out, note);
    fputs("<div class=\"plots\">", out->out);
}

void end_plots(page *out)
{
    fputs("</div>\n", out->out);
}

void draw_histogram(page *out, const char *caption, const double *own, const double *other,
                    size_t size)
{
    const bins drawn = make_bins(out->run, own, other, size, MOST_BARS, 1e-4);
    const frame box = {38, 8, 222, 100};
    const double bottom = box.top + box.height;
    const double tallest = fmax(drawn.tallest, 1e-9);
    const double scale = box.height / tallest;
    const double pitch = box.width / (double)drawn.count;
    begin_figure(out, "histogram", caption, 270, 128);

    const double rise = round_stride(tallest / 4.5);
    for (int rule = 0; rule * rise <= tallest; rule++) {
        put_rule(out, box, bottom - rule * rise * scale, rule == 0 ? "axis" : "grid",
                 short_number(out->run, rule * rise));
    }
    const size_t values = drawn.count * drawn.width;
    const size_t stride = (size_t)round_stride(fmax(1, (double)values / 6));
    for (size_t value = drawn.first; value < drawn.first + values; value++) {
        if (value % stride == 0) {
            const double along = ((double)(value - drawn.first) + 0.5) / (double)values;
            put_label(out, box.left + along * box.width, bottom + 14, "middle",
                      short_number(out->run, (double)value));
        }
    }

    fputs("<path class=\"bars\" d=\"", out->out);
    for (size_t i = 0; i < drawn.count; i++) {
        fprintf(out->out, "M%.1f %.0fv%.1fh%.1fV%.0fz", box.left + ((double)i + 0.08) * pitch,
                bottom, -drawn.heights[0][i] * scale, 0.84 * pitch, bottom);
    }
    fprintf(out->out, "\"/>\n<path class=\"fair\" d=\"M%.0f %.1f", box.left,
            bottom - drawn.heights[1][0] * scale);
    for (size_t i = 0; i < drawn.count; i++) {
        fprintf(out->out, "V%.1fH%.1f", bottom - drawn.heights[1][i] * scale,
                box.left + (double)(i + 1) * pitch);
    }
    fputs("\"/>\n", out->out);
    end_figure(out);
}

heat_map new_heat_map(session *run, uint32_t cards, uint32_t least_block)
{
    const uint32_t drawable = (cards + MOST_SQUARES - 1) / MOST_SQUARES;
    heat_map map = {.cards = cards, .block = least_block > drawable ? least_block : drawable};
    map.side = (cards + map.block - 1) / map.block;
    map.heat = allocate(run, (size_t)map.side * map.side, sizeof *map.heat);
    return map;
}

size_t heat_index(const heat_map *map, uint32_t card, uint32_t position)
{
    return (size_t)(card / map->block) * map->side + position / map->block;
}

/* From blue through white to red, which the color-blind tell apart too. */
static void begin_shade(page *out, int shade)
{
    static const double ends[2][3] = {{33, 102, 172}, {178, 24, 43}};
    const double *end = ends[shade > 0];
    const double strength = pow(fabs((double)shade) / SHADES, 1.3);
    fprintf(out->out, "<path shape-rendering=\"crispEdges\" fill=\"rgb(%.0f,%.0f,%.0f)\" d=\"",
            255 + strength * (end[0] - 255), 255 + strength * (end[1] - 255),
            255 + strength * (end[2] - 255));
}

static void draw_shade(page *out, const heat_map *map, frame box, int shade)
{
    const double pitch = box.width / map->cards;
    begin_shade(out, shade);
    for (uint32_t card = 0; card < map->cards; card += map->block) {
        for (uint32_t position = 0; position < map->cards; position += map->block) {
            const double heat = fmax(-1, fmin(1, map->heat[heat_index(map, card, position)]));
            if (lround(heat * SHADES) == shade) {
                const double x = box.left + position * pitch;
                fprintf(out->out, "M%.1f %.1fH%.1fV%.1fH%.1fz", x, box.top + card * pitch,
                        box.left + fmin(position + map->block, map->cards) * pitch,
                        box.top + fmin(card + map->block, map->cards) * pitch, x);
            }
        }
    }
    /* Its patch of the legend. */
    const double patch = box.height / 2 / (2 * SHADES + 1);
    fprintf(out->out, "M%.0f %.1fh14v%.1fh-14z\"/>\n", box.left + box.width + 16,
            box.top + (SHADES - shade) * patch, patch);
}

void draw_heat_map(page *out, const heat_map *map, const char *const labels[3])
{
    const frame box = {48, 6, 364, 364};
    const double pitch = box.width / map->cards;
    begin_figure(out, "square",
                 map->block == 1 ? "Each card at each position"
                                 : format(out->run, "Blocks of %u cards and %u positions",
                                          map->block, map->block),
                 560, 406);
    for (int shade = -SHADES; shade <= SHADES; shade++) {
        draw_shade(out, map, box, shade);
    }
    fprintf(out->out, "<path class=\"axis\" d=\"M%.0f %.0fh%.0fv%.0fH%.0fz\"/>\n", box.left,
            box.top, box.width, box.height, box.left);
    for (int i = 0; i < 3; i++) {
        put_label(out, box.left + box.width + 36, box.top + 11 + (2 - i) * (box.height / 4 - 7),
                  "start", labels[i]);
    }
    const uint32_t stride = (uint32_t)round_stride(fmax(1, map->cards / 8.0));
    for (uint32_t card = 1; card <= map->cards; card = (card / stride + 1) * stride) {
        const char *label = format(out->run, "%u", card);
        put_label(out, box.left - 5, box.top + (card - 0.5) * pitch + 4, "end", label);
        put_label(out, box.left + (card - 0.5) * pitch, box.top + box.height + 14, "middle", label);
    }
    put_label(out, box.left + box.width / 2, 402, "middle", "position coming out (1 is the top)");
    fputs("<g transform=\"rotate(-90)\">", out->out);
    put_label(out, -box.top - box.height / 2, 11, "middle", "position going in");
    fputs("</g>", out->out);
    end_figure(out);
}

/* A scale of powers of ten, from `high` at the top of the frame to `low`. */
typedef struct log_scale {
    frame box;
    double high;
    double low;
} log_scale;

static double height_of(const log_scale *scale, double tens)
{
    const double share = (scale->high - tens) / (scale->high - scale->low);
    return scale->box.top + scale->box.height * fmax(0, fmin(1, share));
}

static double tens_of(const shelf_number *number)
{
    return shelf_number_to_log(number) / M_LN10;
}

/* The scale holds the limit, and the limited distance as far as eight powers of ten from it. */
static log_scale fit_scale(const survey *made, frame box)
{
    const double goal = log10(made->goal.below);
    log_scale scale = {box, fmax(0, ceil(goal)), floor(goal) - 1};
    for (size_t i = 0; i < made->row_count; i++) {
        const double tens = tens_of(made->rows[i].figures[made->goal.metric]);
        if (isfinite(tens)) {
            scale.high = fmax(scale.high, ceil(fmin(tens - 1e-9, goal + 8)));
            scale.low = fmin(scale.low, floor(fmax(tens, goal - 8)));
        }
    }
    return scale;
}

static double row_place(const survey *made, frame box, size_t row)
{
    return box.left + ((double)row + 0.5) * box.width / (double)made->row_count;
}

/* A point that is only a bound is hollow, and one off the scale is left out. */
static void draw_curve(page *out, const survey *made, const log_scale *scale, unsigned figure,
                       const char *color)
{
    const char *line = "";
    const char *dots = "";
    for (size_t i = 0; i < made->row_count; i++) {
        const shelf_number *number = made->rows[i].figures[figure];
        const double tens = tens_of(number);
        if (tens >= scale->low && tens <= scale->high + 1e-9) {
            const double x = row_place(made, scale->box, i);
            const double y = height_of(scale, tens);
            line = format(out->run, "%s%.1f,%.1f ", line, x, y);
            dots = format(out->run, "%s<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\"%s/>", dots, x, y,
                          shelf_number_accuracy(number) == SHELF_ACCURACY_BOUND ? " fill=\"#fff\""
                                                                                : "");
        }
    }
    fprintf(out->out,
            "<g stroke=\"%s\" stroke-width=\"2\" fill=\"%s\">"
            "<polyline fill=\"none\" points=\"%s\"/>%s</g>\n",
            color, color, line, dots);
}

static void put_key(page *out, frame box, int line, const char *color, const char *text)
{
    fprintf(out->out, "<g fill=\"%s\" font-weight=\"600\">", color);
    put_label(out, box.left + box.width + 12, box.top + 10 + 18 * line, "start", text);
    fputs("</g>", out->out);
}

void draw_distances(page *out, const survey *made)
{
    static const char *const colors[] = {"#2166ac", "#8a94a3", "#b2182b"};
    const frame box = {52, 10, 620, 190};
    const log_scale scale = fit_scale(made, box);
    const char *unit = made->chosen.counts_riffles ? "riffles" : "passes";
    begin_figure(out, "wide", format(out->run, "Distance by %s", unit), 800, 238);

    const int stride = (int)ceil((scale.high - scale.low) / 8);
    for (int tens = (int)scale.high; tens >= (int)scale.low; tens -= stride) {
        put_rule(out, box, height_of(&scale, tens), "grid", format(out->run, "%g", pow(10, tens)));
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
    put_key(out, box, 2, colors[2], format(out->run, "limit of %g", made->goal.below));
    end_figure(out);
}
