/* What the charts share: a figure in inline SVG, its labels and its rules. */
#ifndef SVG_H
#define SVG_H

#include "output/page.h"

/* The part of a figure that lies within its axes. */
typedef struct frame {
    double left;
    double top;
    double width;
    double height;
} frame;

/* `kind` is a class of the style sheet, and `name` the caption. */
void begin_figure(page *out, const char *kind, const char *name, int width, int height);
void end_figure(page *out);

void put_label(page *out, double x, double y, const char *anchor, const char *text);

/* A line across the frame, with its label on the left. */
void put_rule(page *out, frame box, double y, const char *kind, const char *label);

#endif
