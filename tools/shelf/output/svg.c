#include "output/svg.h"

void begin_figure(page *out, const char *kind, const char *name, int width, int height)
{
    fprintf(out->out, "<figure class=\"%s\"><figcaption>", kind);
    put_escaped(out, name);
    fprintf(out->out, "</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"", width,
            height);
    put_escaped(out, name);
    fputs("\">\n", out->out);
}

void end_figure(page *out)
{
    fputs("</svg></figure>", out->out);
}

void put_label(page *out, double x, double y, const char *anchor, const char *text)
{
    fprintf(out->out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    put_escaped(out, text);
    fputs("</text>\n", out->out);
}

void put_rule(page *out, frame box, double y, const char *kind, const char *label)
{
    fprintf(out->out, "<path class=\"%s\" d=\"M%.1f %.1fh%.1f\"/>", kind, box.left, y, box.width);
    put_label(out, box.left - 5, y + 4, "end", label);
}
