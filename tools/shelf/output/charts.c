#include "output/charts.h"

#include <math.h>

#include "output/bins.h"
#include "output/svg.h"

enum {
    MOST_BARS = 64,
    MOST_SQUARES = 64,
    SHADES = 6 /* of each color */
};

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
    /* The shade's patch in the legend. */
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
